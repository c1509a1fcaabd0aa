version: 1
name: EMCY follows 1014h and 1015h, and errors are logged newest first
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1014: 0x80000085}, {io.1014: 0xC5, io.1015: 500}]
  - fault: {io: {kind: emcy, code: 0x3100}}
  - expect: {frame: "0C5#003105*"}
  - read: {io.1001: 5}
  - fault: {io: {kind: emcy, code: 0x4200}}
  - expect: {no-frame: "0C5#*"}
    for: 49 ms
  - expect: {frame: ["0C5#000000*", "0C5#004209*"]}
    within: 51 ms
  - read: {io.1003.00: 2, io.1003.01: 0x4200, io.1003.02: 0x3100}
  - {read: io.1003.03, abort: 0x08000024}
  - {write: {io.1003.00: 1}, abort: 0x06090030}
  - write: {io.1003.00: 0}
  - read: {io.1003.00: 0, io.1001: 9}
