version: 1
name: 5B50h and 5B51h are kept without 1010h, and act at the next power-up
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - read: {n.5B50: 4, n.5B51: 10}
  - write: {n.5B51: 128}
    abort: 0x06090031
  - write: {n.5B51: 0}
    abort: 0x06090032
  - name: Index 5 is reserved
    write: [{n.5B50: 5}, {n.5B50: 9}]
    abort: 0x06090030
  - write: {n.1010.01: 0x65766173, n.5B51: 20}
  - read: {n.5B51: 20, n.1800.01: 0x4000018A}
  - nmt: reset-node
  - expect: {frame: "70A#00"}
    within: 5 ms
  - power: {n: cycle}
  - expect: {frame: "714#00"}
    within: 5 ms
  - name: The default identifiers follow, although they were saved
    read: {n.5B51: 20, n.1800.01: 0x40000194, n.1404.01: 0xC0000215}
  - write: {n.5B50: 3}
  - read: {n.5B50: 3}
  - power: {n: cycle}
  - wait: 5 ms
  - expect: {n.5B50: 3, n.5B51: 20}
