version: 1
name: The ax020411 identifies itself, and has only the manual's communication objects
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - expect: {frame: "70A#00", n.state: pre-operational}
  - read: {n.1000: 0xE01F0194, n.1001: 0, n.1002: 0, n.1003.00: 0, n.1003.05: 0, n.100C: 0, n.100D: 0}
  - read: {n.1018.00: 4, n.1018.01: 0x55, n.1018.02: 0xAA020411, n.1018.03: 0x00010000}
  - read: {n.1010.00: 4, n.1010.04: 1, n.1011.00: 4, n.1011.04: 1, n.1016.00: 4, n.1016.04: 0,
           n.1017: 0, n.1020.00: 2, n.1020.01: 0, n.1020.02: 0}
  - read: {n.1029.00: 5, n.1029.01: 1, n.1029.02: 1, n.1029.03: 1, n.1029.04: 1, n.1029.05: 1}
  - name: Neither optional services nor misprinted indices exist
    write: {n.1005: 0x80, n.1014: 0x8A, n.1407.01: 0, n.180A.01: 0, n.6030.01: 0, n.30A0: 0}
    abort: 0x06020000
  - write: {n.1000: 0, n.1018.02: 0, n.1020.01: 0, n.5010.01: 1, n.6458.01: 0, n.7100.01: 0}
    abort: 0x06010002
  - name: The heartbeat time is 0, or 10 ms and more
    write: {n.1017: 9}
    abort: any
  - write: {n.1017: 10}
  - expect: {frame: "70A#7F"}
    count: 10 +- 1
    for: 100 ms
