version: 1
name: A negative difference counts as 0 unless it is multiplied by -1 (1.9)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Function 1 is 0.2 - 0.7. Function 2 adds constant 2, scaled to 1, at a gain of 0.6.
  - write: {n.2500.01: 2000, n.2500.02: 7000, n.4000.01: 1, n.4150.01: 13}
  - write: {n.4100.01: 1, n.4101.01: 13, n.4100.02: 1, n.4101.02: 14}
  - write: {n.4100.03: 6, n.4101.03: 1, n.4102.03: 1}
  - write: {n.4100.04: 3, n.4101.04: 2, n.4122.04: 1, n.4140.04: 60}
  - wait: 1 ms
  - expect: {n.4030.01: 6000}
  # (0.2 - 0.7) * -1.
  - write: {n.4150.02: 14, n.4140.04: -100}
  - wait: 1 ms
  - expect: {n.4030.01: 5000}
  # The same by the gain of the input that takes the difference.
  - write: {n.4140.03: -100, n.4140.04: 100}
  - wait: 1 ms
  - expect: {n.4030.01: 5000}
