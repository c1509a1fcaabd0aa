version: 1
name: LSS takes the manual's short frames, and its id outlasts 1011h and a power cycle (3.1.1)
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - send: ["7E5#0401", "7E5#130005", "7E5#130009", "7E5#1150", "7E5#17"]
  - expect: {frame: ["7E4#130100", "7E4#130100", "7E4#110000", "7E4#170000"]}
    within: 5 ms
  - send: "7E5#0400"
  - expect: {frame: "750#00"}
    within: 5 ms
  - read: {n.1800.01: 0x400001D0, n.1404.01: 0xC0000251}
  - write: {n.1011.01: 0x64616F6C}
  - power: {n: cycle}
  - expect: {frame: "750#00"}
    within: 5 ms
