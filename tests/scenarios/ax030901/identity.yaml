version: 1
name: Identity and communication objects are as from the factory
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - read: {n.1000: 0x00030194, n.1018.01: 0x55, n.1018.02: 0xAA031501, n.1018.03: 0x00010000}
  - read: {n.1003.0F: 0, n.1010.00: 4, n.1011.00: 4, n.1016.00: 4, n.1029.00: 6, n.1029.01: 0,
           n.1029.03: 1, n.1029.06: 1}
  - read: {n.5550: 1, n.5555: 0, n.55AA: 0, n.5B50: 4, n.5B51: 10}
  - read: {n.1400.01: 0x4000020A, n.1403.01: 0xC000050A, n.1405.01: 0xC000030B, n.1603.00: 2}
  - read: {n.1802.01: 0x4000038A, n.1803.01: 0xC000048A, n.1804.01: 0xC000018B, n.1A01.00: 2}
  # Objects of its siblings that this unit lacks.
  - read: {n.1005: 0, n.2100.01: 0, n.4500.01: 0, n.5020: 0}
    abort: 0x06020000
