version: 1
name: The enable input shuts an output off at once, and lets it ramp back
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2350.01: 4, n.2351.01: 8, n.2030.08: 1}
  - set: {n.in1: 2.5 V}
  - nmt: start
  - wait: 500 ms
  - expect: {n.7330.01: 750}
  - name: By default an active input disables; DI8 is active low
    set: {n.in8: off}
  - expect: {n.7330.01: 0}
    within: 4 ms
  - write: {n.2352.01: 0}
  - wait: 100 ms
  - expect: {n.7330.01: 150}
  - name: An analog input switches on at 4.5 V and off at 0.5 V
    write: {n.2350.01: 2, n.2351.01: 5, n.2330.01: 0}
  - wait: 1 ms
  - set: {n.in5: 4.499 V}
  - expect: {n.7330.01: 0}
    for: 5 ms
  - set: {n.in5: 4.5 V}
  - wait: 1 ms
  - set: {n.in5: 0.501 V}
  - expect: {n.7330.01: 750}
    for: 5 ms
  - set: {n.in5: 0.5 V}
  - wait: 1 ms
  - expect: {n.7330.01: 0}
