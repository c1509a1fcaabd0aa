version: 1
name: Logic block 4 combines three conditions in each of its ways
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Condition c of branch A is "received value c equals constant 2", which is 1.
  - write: {n.3711.02: 13, n.3711.04: 2, n.3712.02: 14, n.3712.04: 2, n.3713.02: 15, n.3713.04: 2}
  # Branch B is the default.
  - write: {n.3702.02: 0, n.3300.04: 1}
  # 1 and 2 and 3
  - write: {n.3702.01: 1}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  # 1 or 2 or 3
  - write: {n.3702.01: 2}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # (1 and 2) or 3
  - write: {n.3702.01: 3}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # (1 or 2) and 3
  - write: {n.3702.01: 4}
  - write: {n.2500.01: 1, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 0, n.2500.02: 1, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.2500.01: 1, n.2500.02: 1, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  # An unused condition is true among "and" only.
  - write: {n.3713.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.3702.01: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # With no default and no match, table A is taken.
  - write: {n.2500.01: 0, n.2500.02: 0, n.2500.03: 0}
  - wait: 1 ms
  - expect: {n.3310.04: 11}
  - write: {n.3702.02: 1, n.3702.03: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
