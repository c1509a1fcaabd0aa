version: 1
name: The repeating average is the mean of each block of N samples
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - wait: 1 ms
  - write: {n.61A0.01: 2}
  - set: {n.in1: 1 V}
  - wait: 4 ms
  - set: {n.in1: 2 V}
  - wait: 5 ms
  - expect: {n.7100.01: 500}
  # (4 * 1000 + 6 * 2000) / 10
  - wait: 1 ms
  - expect: {n.7100.01: 1600}
    for: 9 ms
  - wait: 1 ms
  - expect: {n.7100.01: 2000}
  # (3000 + 3 * 4000) / 4
  - write: {n.61A1.01: 4}
  - set: {n.in1: 3 V}
  - wait: 1 ms
  - set: {n.in1: 4 V}
  - wait: 3 ms
  - expect: {n.7100.01: 3750}
