version: 1
name: The outputs that an input controls follow its type and range (1.5)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  # Outputs 1 and 2 read input 1, output 3 the pickup, and output 4 the first bus value.
  - write: {n.2341.02: 1, n.2340.03: 3, n.2340.04: 1, n.2341.04: 1}
  - write: {n.6110.01: 100}
  - read: {n.6302.01: 2, n.7320.01: 10, n.7322.01: 20000, n.6302.02: 2, n.7320.02: 10,
           n.7322.02: 20000, n.7322.03: 4500, n.7322.04: 4500, n.7323.01: 1500}
  - write: {n.2100.07: 2}
  - read: {n.6302.03: 0, n.7320.03: 100, n.7322.03: 10000, n.7322.01: 20000}
  - write: {n.2101.07: 60}
  - read: {n.6302.03: 1, n.7320.03: 1000, n.7322.03: 30000}
  # Neither a new scaling point nor a new mode reaches them.
  - write: {n.7122.01: 15000, n.6112.01: 10}
  - read: {n.7122.01: 1, n.7320.01: 10, n.7322.01: 20000}
