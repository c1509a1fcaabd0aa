version: 1
name: A voltage output gives its target as a mean, up to the supply
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6310.01: 10, n.6332.01: 1, n.7323.01: 400, n.2330.01: 0}
  - set: {n.in1: 1.5 V}
  - nmt: start
  - wait: 5 ms
  # A quarter of 40.0 V
  - expect: {n.7330.01: 100, n.2370.01: 100, n.out1: 10 V +- 0.01 V, n.out1.frequency: 25 kHz}
  - set: {n.in1: 4.5 V}
  - wait: 5 ms
  - name: The feedback repeats the target, even one beyond the supply
    expect: {n.2370.01: 400, n.out1: 24 V +- 0.01 V}
