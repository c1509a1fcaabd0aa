version: 1
name: The ax020506 identifies itself, and has only the manual's objects
bench: ../../benches/ax020506.yaml
steps:
  - expect: {frame: "70A#00", n.state: pre-operational}
  - read: {n.1000: 0x000F0194, n.1001: 0, n.1002: 0, n.1003.00: 0, n.1003.10: 0, n.100C: 0, n.100D: 0}
  - read: {n.1018.00: 4, n.1018.01: 0x55, n.1018.02: 0xAA020502}
  - read: {n.1010.00: 4, n.1011.00: 4, n.1016.00: 4, n.1017: 0, n.1020.00: 2}
  - read: {n.1029.00: 5, n.1029.01: 0, n.1029.02: 1, n.1029.03: 1, n.1029.04: 1, n.1029.05: 1}
  - write: {n.1005: 0x80, n.1014: 0x8A, n.5550: 0, n.55AA: 0}
    abort: 0x06020000
  - write: {n.1000: 0, n.300C.01: 0, n.30C0.01: 0, n.6000.01: 0, n.7100.01: 0, n.7130.01: 0, n.7300.01: 0}
    abort: 0x06010002
  - name: Unlike its siblings, it takes any heartbeat time and a configuration date
    write: {n.1017: 5, n.1020.01: 1234}
  - expect: {frame: "70A#7F"}
    count: 20 +- 1
    for: 100 ms
