version: 1
name: Profile A is off up to the deadband's top, and rises from there
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.01: 2, n.30A0.01: 0, n.3030.01: 300, n.3040.01: 600, n.3020.01: 2}
  - set: {n.in2: 0.5 V}
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA}
  - set: {n.in2: 2.699 V}
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA}
  - set: {n.in2: 2.7 V}
  - wait: 40 ms
  - expect: {n.out1: 300 mA +- 1 mA}
  - set: {n.in2: 3.6 V}
  - wait: 40 ms
  - expect: {n.out1: 900 mA +- 1 mA}       # 300 + 1200 * 900 / 1800
  - set: {n.in2: 5 V}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA}
