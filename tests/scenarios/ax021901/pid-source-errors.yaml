version: 1
name: A fault of a PID loop's feedback or target sends its output to the fault value
bench:
  nodes:
    n:
      device: ax021901
      id: 10
      pins: {in1: 2.5 V, in2: 2.5 V}
      objects:
        # Loop 1 holds input 2 at input 1, and drives output 1.
        - {2453.01: 2, 2454.01: 1, 2455.01: 2, 2456.01: 2, 2340.01: 6, 2341.01: 1}
        - {2112.01: 0, 2112.02: 0, 6340.01: 1, 7341.01: 700}
steps:
  - nmt: start
  - {expect: {n.out1.current: below 400 mA}, for: 50 ms}
  - set: {n.in2: 5.4 V}
  - {expect: {n.out1.current: 700 mA +- 10 mA}, within: 100 ms, for: 50 ms}
  - set: {n.in2: 2.5 V}
  - {expect: {n.out1.current: below 400 mA}, within: 2 s}
  - set: {n.in1: 0 V}
  - {expect: {n.out1.current: 700 mA +- 10 mA}, within: 100 ms, for: 50 ms}
