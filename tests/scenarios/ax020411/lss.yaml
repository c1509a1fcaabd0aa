version: 1
name: LSS changes the node id with the manual's short frames (3.1.1.1)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - send: ["7E5#0401", "7E5#1120", "7E5#17"]
  - expect: {frame: ["7E4#110000", "7E4#170000"]}
    within: 5 ms
  - send: "7E5#0400"
  - expect: {frame: "720#00"}
    within: 5 ms
  - read: {n.5B51: 0x20, n.1400.01: 0x40000220, n.1801.01: 0x400002A0}
  - power: {n: cycle}
  - expect: {frame: "720#00"}
    within: 5 ms
