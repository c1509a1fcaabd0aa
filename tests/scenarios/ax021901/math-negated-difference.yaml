version: 1
name: A negative difference counts as 0 unless it is multiplied by -1 (1.9)
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.2500.01: 2000, n.2500.02: 7000, n.2500.03: 6000}
  - write: {n.4700.01: 1, n.4701.01: 6, n.4700.02: 1, n.4701.02: 7, n.4700.03: 1, n.4701.03: 8}
  # 0.2 - 0.7 is 0, to which 0.6 is added.
  - write: {n.4500.02: 1, n.4750.02: 10}
  - wait: 1 ms
  - expect: {n.4530.02: 6000}
  # (0.2 - 0.7) * 0.6, and then * -0.6.
  - write: {n.4750.03: 11}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.4740.03: -100}
  - wait: 1 ms
  - expect: {n.4530.02: 3000}
