version: 1
name: A flash fails, is slow, corrupts its image or loses power
bench:
  nodes:
    io: {device: ../../devices/updatable.yaml, id: 5, program-download: true, self-start: true}
steps:
  - nmt: pre-operational
  - fault: {io: {kind: flash-error, count: 1}}
  - write: [{io.1F51.01: 0}, {io.1F51.01: 3}, {io.1F50.01: "313233343536373839"}]
  - wait: 20 ms
  - read: {io.1F57.01: 10, io.1F56.01: 0, io.1F51.01: 3}
  - {write: {io.1F51.01: 1}, abort: 0x08000022}
  - fault: {io: {kind: flash-error, code: 3, count: 1}}
  - write: {io.1F50.01: "313233343536373839"}
  - wait: 20 ms
  - read: {io.1F57.01: 6}
  - name: An empty image is none
    send: ["605#21501F0100000000", "605#0F00000000000000"]
  - read: {io.1F57.01: 1}
  - wait: 20 ms
  - read: {io.1F57.01: 6}
  - fault: {io: {kind: flash-slow, delay: 2 s, count: 1}}
  - write: {io.1F50.01: "313233343536373839"}
  - expect: {io.1F57.01: 1}
    for: 1999 ms
  - power: {io: cycle}
  - wait: 10 ms
  - expect: {io.1F57.01: 2, io.1F56.01: 0, io.1F51.01: 3, io.state: pre-operational}
  - fault: {io: {kind: flash-corrupt, count: 1}}
  - write: {io.1F50.01: "313233343536373839"}
  - wait: 20 ms
  - read: {io.1F57.01: 0, io.1F56.01: 0x340BC6D9}
  - write: [{io.1F51.01: 3}, {io.1F50.01: "313233343536373839"}]
  - wait: 20 ms
  - nmt: reset-node
  - expect: {io.1F56.01: 0xCBF43926, io.state: operational}
