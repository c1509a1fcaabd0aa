version: 1
name: Program download keeps to its order of states and to its size
bench:
  nodes:
    io: {device: ../../devices/updatable.yaml, id: 5,
         program-download: {size: 8, flash-time: 100 ms, identification: 0x0200}}
    named: {device: ../../devices/updatable.yaml, id: 6, objects: {1F56.01: 0x0300},
            program-download: {flash-time: 0 ms}}
    plain: {device: ../../devices/updatable.yaml, id: 7}
steps:
  - name: Unasked, the objects only store
    write: [{plain.1F50.01: "01"}, {plain.1F51.01: 9}]
  - name: An image is refused at its first frame
    send: "605#21501F0108000000"
  - expect: {frame: "585#80501F0122000008"}
  - {write: {io.1F51.01: 3}, abort: 0x08000022}
  - {write: {io.1F51.01: 4}, abort: 0x06090030}
  - nmt: start
  - {write: {io.1F51.01: 0}, abort: 0x08000022}
  - write: {io.1F51.01: 1}
  - nmt: pre-operational
  - write: {io.1F51.01: 2}
  - name: A stopped program is not cleared, starts no node and takes no settings
    write: [{io.1F50.01: "01"}, {io.6206.01: 0}]
    abort: 0x08000022
  - nmt: {start: io}
  - nmt: {reset-communication: io}
  - nmt: {start: io}
  - expect: {io.state: pre-operational, io.1F51.01: 0, io.1F56.01: 7}
  - write: [{io.1F51.01: 3}, {io.1F51.01: 0}]
  - {write: {io.1F51.01: 1}, abort: 0x08000022}
  - name: Too long, as announced and as it turns out
    send: ["605#C6501F0109000000", "605#20501F0100000000", "605#0001020304050607",
           "605#1B08090000000000"]
  - expect: {frame: ["585#80501F0112000706", "585#6050*", "585#20*", "585#80501F0112000706"]}
  - write: {io.1F50.01: "0102030405060708"}
  - name: Nothing is taken while the flash is busy
    write: [{io.1F51.01: 1}, {io.1F51.01: 3}, {io.1F50.01: "01"}]
    abort: 0x08000022
  - wait: 100 ms
  - write: {io.1F51.01: 1}
  - nmt: {start: io}
  - expect: {io.state: operational, io.1F56.01: 0x0200}
  - write: [{named.1F51.01: 0}, {named.1F51.01: 3}, {named.1F50.01: "01"}]
  - read: {named.1F57.01: 0, named.1F56.01: 0x0300}
