version: 1
name: Dither reaches the coil, and leaves the measured current alone
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.7330.01: 1000}
  - wait: 20 ms
  - expect: {n.out1.dither: 0 mA}
  - write: {n.3060.01: 100, n.3070.01: 200}
  - wait: 20 ms
  - expect: {n.out1.dither: 200 mA +- 1 mA, n.out1.frequency: 100 Hz, n.30C0.01: 1000}
  - write: {n.7330.01: 0}
  - wait: 50 ms
  - expect: {n.out1.dither: 0 mA}
