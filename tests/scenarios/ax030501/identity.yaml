version: 1
name: The ax030501 identifies itself, and has only the manual's objects
bench: ../../benches/ax030501.yaml
steps:
  - expect: {frame: "70A#00", n.state: pre-operational}
  - read: {n.1000: 0x00080194, n.1001: 0, n.1002: 0, n.1003.00: 0, n.1003.10: 0, n.100B: 10, n.102A: 0}
  - read: {n.1018.00: 4, n.1018.01: 0x55, n.1018.02: 0xAA030501, n.1018.03: 0x00010107}
  - read: {n.1010.00: 4, n.1011.00: 4, n.1016.00: 4, n.1017: 0, n.1020.00: 2}
  - read: {n.1029.00: 5, n.1029.01: 0, n.1029.02: 1, n.1029.03: 1, n.1029.04: 1, n.1029.05: 1}
  - write: {n.1005: 0x80, n.1014: 0x8A, n.30D0.01: 0}
    abort: 0x06020000
  - write: {n.100B: 3, n.1020.01: 0, n.3600.01: 0, n.3601.03: 0, n.4330.01: 0, n.7330.01: 0}
    abort: 0x06010002
  - write: {n.1017: 9, n.102A: 2}
    abort: any
  - send: "60A#2F55550002000000"     # 2 is no boolean
  - expect: {frame: "58A#80555500*"}
