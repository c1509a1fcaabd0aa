version: 1
name: The stamp in 1020h lasts exactly as long as the configuration that it stands for
bench: {nodes: {io: {device: generic-io, id: 5, objects: {1020.01: 9, 1017: 50}}}}
steps:
  - name: The bench's own settings leave it
    read: {io.1020.01: 9}
  - write: [{io.1017: 100}, {io.1020.01: 15000}, {io.1020.02: 3600000}, {io.1010.01: 0x65766173}]
  - name: Process data and commands are no settings
    write: [{io.6200.01: 1}, {io.1003.00: 0}]
  - {write: {io.2100: 101}, abort: 0x06090031}
  - read: {io.1020.01: 15000, io.1020.02: 3600000}
  - power: {io: cycle}
  - wait: 1 ms
  - read: {io.1020.01: 15000, io.1020.02: 3600000}
  - write: {io.1017: 200}
  - read: {io.1020.01: 0, io.1020.02: 0}
  - nmt: reset-communication
  - read: {io.1017: 100, io.1020.01: 15000}
  - name: A reset of communication does not undo an application's setting
    write: {io.6206.01: 0}
  - nmt: reset-communication
  - read: {io.6206.01: 0, io.1020.01: 0, io.1020.02: 0}
  - nmt: reset-node
  - nmt: reset-communication
  - read: {io.1020.01: 15000}
  - name: Saving a change drops the saved stamp, even from another group
    write: [{io.6206.01: 0}, {io.1010.03: 0x65766173}]
  - nmt: reset-node
  - read: {io.1017: 100, io.1020.01: 0, io.1020.02: 0}
  - write: [{io.6206.01: 1}, {io.1020.01: 15001}, {io.1010.02: 0x65766173}, {io.1010.03: 0x65766173}]
  - nmt: reset-communication
  - read: {io.1020.01: 15001}
  - name: So does restoring one
    write: {io.1011.03: 0x64616F6C}
  - nmt: reset-node
  - read: {io.1017: 100, io.1020.01: 0}
