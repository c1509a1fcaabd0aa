version: 1
name: A channel that is off reads 0, has no fault and controls nothing
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2112.01: 0, n.2330.01: 0, n.7321.01: 300}
  - nmt: start
  - set: {n.in1: 4.9 V}
  - wait: 2 ms
  - expect: {n.1001: 1, n.7330.01: 500}
  - write: {n.6112.01: 0}
  - wait: 2 ms
  - expect: {n.7100.01: 0, n.7130.01: 0, n.1001: 0, n.7330.01: 0}
  - set: {n.in1: 2.5 V}
  - write: {n.6112.01: 1}
  - wait: 2 ms
  # Half way from 300 to 1500 mA.
  - expect: {n.7100.01: 2500, n.7330.01: 900}
