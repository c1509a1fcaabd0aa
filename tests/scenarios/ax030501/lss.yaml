version: 1
name: LSS answers with eight bytes, and 100Bh and the PDOs follow the new id
bench: ../../benches/ax030501.yaml
steps:
  - send: ["7E5#0401000000000000", "7E5#1114000000000000", "7E5#1700000000000000"]
  - expect: {frame: ["7E4#1100000000000000", "7E4#1700000000000000"]}
    within: 10 ms
  - send: "7E5#0400000000000000"
  - expect: {frame: "714#00"}
    within: 2 ms
  - read: {n.100B: 20, n.1400.01: 0x214, n.1803.01: 0x494}
  - power: {n: cycle}
  - wait: 2 ms
  - read: {n.100B: 20}
