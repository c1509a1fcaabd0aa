version: 1
name: A node id written to 5B51h acts at the next power-up, without 1010h
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.5B51: 20}
  - write: {n.5B51: 128}
    abort: 0x06090031
  - write: {n.5B50: 5}
    abort: 0x06090030
  - nmt: reset-node
  - expect: {frame: "70A#00"}
    within: 5 ms
  - power: {n: cycle}
  - expect: {frame: "714#00"}
    within: 5 ms
  - read: {n.5B51: 20, n.1800.01: 0x40000194}
