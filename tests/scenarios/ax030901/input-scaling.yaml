version: 1
name: The process value lies on the line through the two scaling points, unless the input is off
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # A wheel: 100 Hz is 2.5 km/h and 4000 Hz is 100.0 km/h.
  - write: {n.7120.01: 100, n.7122.01: 4000, n.7121.01: 25, n.7123.01: 1000, n.6132.01: 1}
  - set: {n.in1: 2.2 kHz}
  - wait: 1 ms
  - expect: {n.7100.01: 2200, n.7130.01: 550}
  - set: {n.in1: 7 kHz}
  - wait: 1 ms
  - expect: {n.7130.01: 1750}
  # Both the frequency and the unwired sensor current would be faults.
  - write: {n.6112.01: 0, n.2110.01: 1, n.2110.02: 1}
  - wait: 1 ms
  - expect: {n.7100.01: 0, n.7130.01: 0, n.1001: 0}
    for: 2 s
