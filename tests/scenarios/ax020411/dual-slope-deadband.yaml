version: 1
name: Two tables mirror each other around a joystick deadband
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Table 1: nothing up to 2.7 V, 25 % at 3.7 V, 100 % at 4.5 V. Table 2 is its mirror image.
  - write: {n.3016.0B: 4500, n.3016.0A: 4500, n.3016.09: 4500, n.3016.08: 4500, n.3016.07: 4500,
            n.3016.06: 4500, n.3016.05: 4500, n.3016.04: 4500, n.3016.03: 3700, n.3016.02: 2700,
            n.3016.01: 500}
  - write: {n.3017.01: 0, n.3017.02: 0, n.3017.03: 25, n.3017.04: 100}
  - write: {n.3015.05: 0}
  - write: {n.3010: 2, n.3011: 1}
  - write: {n.3026.0B: 4500, n.3026.0A: 4500, n.3026.09: 4500, n.3026.08: 4500, n.3026.07: 4500,
            n.3026.06: 4500, n.3026.05: 4500, n.3026.04: 4500, n.3026.03: 2300, n.3026.02: 1300,
            n.3026.01: 500}
  - write: {n.3027.01: 100, n.3027.02: 25, n.3027.03: 0, n.3027.04: 0}
  - write: {n.3025.05: 0}
  - write: {n.3020: 2, n.3021: 1}
  # Outputs 1 and 2 turn 0-100 into 0-1000 mA.
  - write: {n.2340.01: 5, n.2341.01: 1, n.2330.01: 0, n.2331.01: 0, n.7320.01: 0, n.7322.01: 100,
            n.7321.01: 0, n.7323.01: 1000}
  - write: {n.2340.02: 5, n.2341.02: 2, n.2330.02: 0, n.2331.02: 0, n.7320.02: 0, n.7322.02: 100,
            n.7321.02: 0, n.7323.02: 1000}
  - nmt: start
  # In the deadband.
  - set: {n.in1: 2.6 V}
  - wait: 100 ms
  - expect: {n.out1.current: 0 mA +- 5 mA, n.out2.current: 0 mA +- 5 mA}
  # 25 * 0.4 / 1.0
  - set: {n.in1: 3.1 V}
  - wait: 100 ms
  - expect: {n.out1.current: 100 mA +- 5 mA, n.out2.current: 0 mA +- 5 mA}
  # 25 + 75 * 0.64 / 0.8
  - set: {n.in1: 4.34 V}
  - wait: 100 ms
  - expect: {n.out1.current: 850 mA +- 5 mA, n.out2.current: 0 mA +- 5 mA}
  # 25 * 0.4 / 1.0, the other way
  - set: {n.in1: 1.9 V}
  - wait: 100 ms
  - expect: {n.out1.current: 0 mA +- 5 mA, n.out2.current: 100 mA +- 5 mA}
  # 25 + 75 * 0.64 / 0.8
  - set: {n.in1: 0.66 V}
  - wait: 100 ms
  - expect: {n.out1.current: 0 mA +- 5 mA, n.out2.current: 850 mA +- 5 mA}
