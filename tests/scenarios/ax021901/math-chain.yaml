version: 1
name: A math block works through its four inputs from left to right
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.2500.01: 6000, n.2500.02: 7000, n.2500.03: 5000, n.2500.04: 1500}
  - write: {n.4500.02: 1, n.4750.03: 11, n.4750.04: 10}
  - write: {n.4700.01: 1, n.4701.01: 6}
  # Inputs 1 and 2 are both needed.
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # 0.6 + 0.7 ends at 1, but goes on as 1.3: 1.3 * 0.5, then - 0.15.
  - write: {n.4700.02: 1, n.4701.02: 7}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.4700.03: 1, n.4701.03: 8}
  - wait: 1 ms
  - expect: {n.4530.02: 6500}
  - write: {n.4700.04: 1, n.4701.04: 9}
  - wait: 1 ms
  - expect: {n.4530.02: 5000}
  # An unused input is skipped with its operator: 0.6 + 0.2 - 0.15.
  - write: {n.4700.03: 0}
  - write: {n.2500.02: 2000}
  - wait: 1 ms
  - expect: {n.4530.02: 6500}
  # So is a table that is off.
  - write: {n.4700.03: 7, n.4701.03: 1}
  - wait: 1 ms
  - expect: {n.4530.02: 6500}
  - write: {n.4700.01: 0}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
