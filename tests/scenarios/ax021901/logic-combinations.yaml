version: 1
name: Logic block 2 combines three conditions in each of its ways
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # Condition c of branch A is "received value c equals constant 2", which is 1.
  - write: {n.4211.02: 6, n.4211.04: 2, n.4212.02: 7, n.4212.04: 2, n.4213.02: 8, n.4213.04: 2}
  # Branch B is the default.
  - write: {n.4202.02: 0, n.4000.02: 1}
  # 1 and 2 and 3
  - write: {n.4202.01: 1}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  # 1 or 2 or 3
  - write: {n.4202.01: 2}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # (1 and 2) or 3
  - write: {n.4202.01: 3}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # (1 or 2) and 3
  - write: {n.4202.01: 4}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  # An unused condition is true among "and" only.
  - write: {n.4213.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.4202.01: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # With no default and no match, table A is taken.
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.4010.02: 5}
  - write: {n.4202.02: 1, n.4202.03: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
