version: 1
name: One joystick drives coils A and B, with a deadband (Table 19)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.7320.01: 2650, n.7321.01: 300, n.2342.01: 1, n.2330.01: 0, n.2331.01: 0}
  - write: {n.2341.02: 1, n.7321.02: 1500, n.7322.02: 2350, n.7323.02: 300, n.2342.02: 2,
            n.2330.02: 0, n.2331.02: 0}
  - set: {n.in1: 2.5 V}
  - nmt: start
  - expect: {n.7330.01: 0, n.7330.02: 0}
    for: 10 ms
  - set: {n.in1: 2.65 V}
  - wait: 1 ms
  - expect: {n.7330.01: 300, n.7330.02: 0}
  - set: {n.in1: 3.575 V}  # half way from 2.65 V to 4.5 V
  - wait: 20 ms
  - expect: {n.out1: 900 mA +- 1 mA, n.out2: 0 mA}
  - set: {n.in1: 2.35 V}
  - wait: 1 ms
  - expect: {n.7330.01: 0, n.7330.02: 300}
  - set: {n.in1: 0.87 V}  # a fifth of the way from 0.5 V to 2.35 V
  - wait: 30 ms
  - expect: {n.out1: 0 mA +- 1 mA, n.out2: 1260 mA +- 1 mA}
  - set: {n.in1: 0.3 V}
  - wait: 1 ms
  - expect: {n.7330.01: 0, n.7330.02: 1500}
