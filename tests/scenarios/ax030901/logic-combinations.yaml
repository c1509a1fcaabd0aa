version: 1
name: Logic block 2 combines three conditions in each of its ways
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # Condition c of branch A is "received value c equals constant 2", which is 1.
  - write: {n.3511.02: 1, n.3511.04: 2, n.3512.02: 2, n.3512.04: 2, n.3513.02: 3, n.3513.04: 2}
  # Branch B is the default.
  - write: {n.3502.02: 0, n.3300.02: 1}
  # 1 and 2 and 3
  - write: {n.3502.01: 1}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  # 1 or 2 or 3
  - write: {n.3502.01: 2}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # (1 and 2) or 3
  - write: {n.3502.01: 3}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # (1 or 2) and 3
  - write: {n.3502.01: 4}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  # An unused condition is true among "and" only.
  - write: {n.3513.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.3502.01: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # With no default and no match, table A is taken.
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.02: 5}
  - write: {n.3502.02: 1, n.3502.03: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
