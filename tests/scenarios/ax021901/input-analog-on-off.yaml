version: 1
name: Mode 20 measures, and switches at its two scaling points (Figure 5)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - set: {n.in1: 4.6 V}
  - wait: 1 ms
  - expect: {n.7100.01: 4600, n.6020.01: 0}
  # Polarity and debouncing are ignored in this mode.
  - write: {n.6030.01: 1, n.6112.01: 20, n.7120.01: 1000, n.7122.01: 3000}
  - wait: 1 ms
  - expect: {n.7100.01: 4600, n.6020.01: 1}
  - set: {n.in1: 1.001 V}
  - wait: 1 ms
  - expect: {n.6020.01: 1}
  - set: {n.in1: 1 V}
  - wait: 1 ms
  - expect: {n.6020.01: 0}
  - set: {n.in1: 2.999 V}
  - wait: 1 ms
  - expect: {n.6020.01: 0}
  - set: {n.in1: 3 V}
  - wait: 1 ms
  - expect: {n.7100.01: 3000, n.6020.01: 1}
  - write: {n.6112.01: 1}
  - wait: 1 ms
  - expect: {n.7100.01: 3000, n.6020.01: 0}
