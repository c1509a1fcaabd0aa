version: 1
name: An input fault passes through a table; logic counts it as false and math as 0
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - set: {n.in1: 2.5 V}
  - write: {n.2110.01: 1, n.2112.01: 0}
  # Table 1 holds its last point, 100, for any input from 100 up.
  - write: {n.3010: 2, n.3011: 1}
  # Branch A: table 1 equals constant 3. Branch B is the default.
  - write: {n.5010.03: 100, n.3411.01: 5, n.3411.02: 1, n.3402.01: 2, n.3402.02: 0, n.3300.01: 1}
  # Math: 0.5 * table 1 + 0.2.
  - write: {n.2500.01: 2000, n.4100.01: 5, n.4101.01: 1, n.4122.01: 100, n.4140.01: 50,
            n.4100.02: 1, n.4101.02: 13, n.4000.01: 1}
  - wait: 50 ms
  - expect: {n.3310.01: 1, n.4030.01: 7000}
  - set: {n.in1: 5.4 V}
  - wait: 50 ms
  - expect: {n.3018: 100, n.3310.01: 2, n.4030.01: 2000}
  - set: {n.in1: 2.5 V}
  - wait: 50 ms
  - expect: {n.3310.01: 1, n.4030.01: 7000}
