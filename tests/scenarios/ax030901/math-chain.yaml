version: 1
name: A math block works through its four inputs from left to right
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.2500.01: 6000, n.2500.02: 7000, n.2500.03: 5000, n.2500.04: 1500}
  - write: {n.4000.02: 1, n.4250.02: 11, n.4250.03: 10}
  - write: {n.4200.01: 1, n.4201.01: 1}
  # Input 1 alone is the result.
  - wait: 1 ms
  - expect: {n.4030.02: 6000}
  # 0.6 + 0.7 ends at 1, but goes on as 1.3: 1.3 * 0.5, then - 0.15.
  - write: {n.4200.02: 1, n.4201.02: 2}
  - wait: 1 ms
  - expect: {n.4030.02: 10000}
  - write: {n.4200.03: 1, n.4201.03: 3}
  - wait: 1 ms
  - expect: {n.4030.02: 6500}
  - write: {n.4200.04: 1, n.4201.04: 4}
  - wait: 1 ms
  - expect: {n.4030.02: 5000}
  # An unused input is skipped with its operator: 0.6 + 0.2 - 0.15.
  - write: {n.4200.03: 0}
  - write: {n.2500.02: 2000}
  - wait: 1 ms
  - expect: {n.4030.02: 6500}
  # So is a table that is off.
  - write: {n.4200.03: 3, n.4201.03: 1}
  - wait: 1 ms
  - expect: {n.4030.02: 6500}
  - write: {n.4200.01: 0}
  - wait: 1 ms
  - expect: {n.4030.02: 0}
