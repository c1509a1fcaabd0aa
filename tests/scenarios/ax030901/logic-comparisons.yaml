version: 1
name: Logic block 2 takes table A if a comparison holds, and else its default, table C
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # Branch A keeps one condition: received value 1 against constant 3. B has a false one.
  - write: {n.5010.03: 500, n.3512.01: 0, n.3513.01: 0, n.3521.05: 2, n.3521.01: 6, n.3521.02: 1}
  - wait: 1 ms
  - expect: {n.3310.02: 0}
  - write: {n.3300.02: 1}
  # Equal.
  - write: {n.3511.05: 0}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  # Not equal.
  - write: {n.3511.05: 1}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # Greater.
  - write: {n.3511.05: 2}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # At least.
  - write: {n.3511.05: 3}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  # Less.
  - write: {n.3511.05: 4}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
  # At most.
  - write: {n.3511.05: 5}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.02: 6}
