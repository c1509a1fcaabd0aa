version: 1
name: Each current output has its own dither, which leaves the mean alone
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2321.01: 100, n.2320.01: 80, n.2321.02: 40}
  - set: {n.in1: 2.5 V, n.in2: 2.5 V, n.in3: 2.5 V}
  - nmt: start
  - wait: 600 ms
  # The coil loses at least 0.75 A * 7 Ohm / 20 mH = 260 mA a millisecond, so it follows both.
  - expect: {n.out1.dither: 100 mA +- 1 mA, n.out1.frequency: 80 Hz, n.2370.01: 750}
  - expect: {n.out2.dither: 40 mA +- 1 mA, n.out2.frequency: 200 Hz, n.out3.dither: 0 mA}
  - set: {n.in1: 0.5 V}
  - wait: 600 ms
  - expect: {n.out1.dither: 0 mA, n.out1.current: 0 mA +- 1 mA}
