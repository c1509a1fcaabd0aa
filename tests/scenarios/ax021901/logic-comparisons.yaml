version: 1
name: Logic block 2 takes table A if a comparison holds, and else its default, table C
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # Branch A keeps one condition: received value 1 against constant 3. B has a false one.
  - write: {n.5010.03: 500, n.4212.01: 0, n.4213.01: 0, n.4221.05: 2, n.4221.01: 5, n.4221.02: 1}
  - wait: 1 ms
  - expect: {n.4010.02: 0}
  - write: {n.4000.02: 1}
  # Equal.
  - write: {n.4211.05: 0}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  # Not equal.
  - write: {n.4211.05: 1}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # Greater.
  - write: {n.4211.05: 2}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # At least.
  - write: {n.4211.05: 3}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  # Less.
  - write: {n.4211.05: 4}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
  # At most.
  - write: {n.4211.05: 5}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.4010.02: 4}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.4010.02: 6}
