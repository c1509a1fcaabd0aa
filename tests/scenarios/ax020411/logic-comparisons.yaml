version: 1
name: Logic block 4 takes table A if a comparison holds, and else its default, table C
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Branch A keeps one condition: received value 1 against constant 3. B has a false one.
  - write: {n.5010.03: 500, n.3712.01: 0, n.3713.01: 0, n.3721.05: 2, n.3721.01: 3, n.3721.02: 1}
  - wait: 1 ms
  - expect: {n.3310.04: 0}
  - write: {n.3300.04: 1}
  # Equal.
  - write: {n.3711.05: 0}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  # Not equal.
  - write: {n.3711.05: 1}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # Greater.
  - write: {n.3711.05: 2}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # At least.
  - write: {n.3711.05: 3}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  # Less.
  - write: {n.3711.05: 4}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
  # At most.
  - write: {n.3711.05: 5}
  - write: {n.2500.01: 499}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 500}
  - wait: 1 ms
  - expect: {n.3310.04: 10}
  - write: {n.2500.01: 501}
  - wait: 1 ms
  - expect: {n.3310.04: 12}
