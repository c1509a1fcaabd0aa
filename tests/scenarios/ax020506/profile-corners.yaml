version: 1
name: A profile may fall, and may have two points at one input value
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.01: 1, n.30A0.01: 0, n.3030.01: 1200, n.3040.01: 2000, n.3050.01: 400}
  - set: {n.in1: 1.5 V}
  - wait: 40 ms
  - expect: {n.out1: 1000 mA +- 1 mA}      # 1200 - 800 * 1000 / 4000
  - write: {n.3020.01: 1, n.2030.01: 500}
  - set: {n.in1: 0.499 V}
  - wait: 40 ms
  - expect: {n.out1: 1200 mA +- 1 mA}
  - set: {n.in1: 0.5 V}
  - wait: 40 ms
  - expect: {n.out1: 2000 mA +- 1 mA}      # the later point counts
