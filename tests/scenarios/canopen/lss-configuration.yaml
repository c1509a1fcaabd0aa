version: 1
name: LSS selects a node by its identity, and its new id lasts only if stored
bench:
  nodes:
    io: {device: generic-io, id: 5, objects: {1018.04: 0x11}}
    other: {device: generic-io, id: 6, objects: {1018.04: 0x22}}
steps:
  - send: "7E5#5E00000000000000"
  - expect: {no-frame: "7E4#*"}
  - send: ["7E5#4000000000000000", "7E5#4191010000000000", "7E5#4200000100000000",
           "7E5#4311000000000000", "7E5#5D00000000000000", "7E5#5E00000000000000",
           "7E5#1180000000000000", "7E5#1109000000000000"]
  - expect:
      frame: ["7E4#4400000000000000", "7E4#5D11000000000000", "7E4#5E05000000000000",
              "7E4#1101000000000000", "7E4#1100000000000000"]
      no-frame: "7E4#5E06*"
  - send: ["7E5#0400000000000000", "000#8205"]
  - expect: {frame: "709#00"}
  - read: {io.1800.01: 0x189}
  - power: {io: cycle, other: off}
  - expect: {frame: "705#00"}
    within: 1 ms
  - send: ["7E5#0401000000000000", "7E5#1109000000000000", "7E5#1700000000000000"]
  - expect: {frame: "7E4#1700000000000000"}
  - power: {io: cycle}
  - expect: {frame: "709#00"}
    within: 1 ms
