version: 1
name: A joystick gives 75 % of a command and a potentiometer 25 %
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.4100.01: 1, n.4101.01: 1, n.4100.02: 1, n.4101.02: 2}
  - write: {n.4120.01: 500, n.4122.01: 4500, n.4140.01: 75, n.4122.02: 200, n.4140.02: 25,
            n.4021.01: 300, n.4023.01: 1500, n.4000.01: 1}
  # 0.75 * (2500 - 500) / 4000 + 0.25 * 100 / 200 = 0.5, and 300 + 0.5 * 1200 = 900.
  - write: {n.2500.01: 2500, n.2500.02: 100}
  - wait: 1 ms
  - expect: {n.4030.01: 900}
  # Inputs are held to their scaling: 0.75 * 1 + 0.25 * 0.
  - write: {n.2500.01: 5000, n.2500.02: -50}
  - wait: 1 ms
  - expect: {n.4030.01: 1200}
  # A negative gain: 0.75 - 0.25 * 1.
  - write: {n.4140.02: -25}
  - write: {n.2500.02: 200}
  - wait: 1 ms
  - expect: {n.4030.01: 900}
  # A falling scale: 0.75 * (1500 - 4500) / (500 - 4500) - 0.25 = 0.3125.
  - write: {n.4120.01: 4500, n.4122.01: 500}
  - write: {n.2500.01: 1500}
  - wait: 1 ms
  - expect: {n.4030.01: 675}
  - write: {n.4140.01: 101}
    abort: 0x06090031
  # Disabled, it is 0 whatever its scaling.
  - write: {n.4000.01: 0}
  - wait: 1 ms
  - expect: {n.4030.01: 0}
