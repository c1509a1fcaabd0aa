version: 1
name: Errors queue behind the inhibit time, and the register lasts until the last one clears
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1015: 100, io.1016.01: 0x1000A, io.1016.02: 0x2000A, io.1016.03: 0x3000A,
            io.1016.04: 0x4000A, io.1016.05: 0x6000A}
  - send: ["701#05", "702#05", "703#05", "704#05", "706#05"]
  - expect: {frame: ["085#30811101*", "085#30811102*", "085#30811103*", "085#30811104*",
                     "085#30811106*"]}
    within: 51 ms
  - send: ["701#05", "703#05", "706#05", "702#05"]
  - read: {io.1001: 0x11}
  - send: "704#05"
  - read: {io.1001: 0}
