version: 1
name: Profile A with two slopes bends at the upper breakpoint
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.01: 2, n.30A0.01: 0, n.3030.01: 300, n.3040.01: 600, n.3020.01: 3}
  - set: {n.in2: 2.699 V}
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA}
  - set: {n.in2: 2.7 V}
  - wait: 40 ms
  - expect: {n.out1: 300 mA +- 1 mA}
  - set: {n.in2: 3.15 V}
  - wait: 40 ms
  - expect: {n.out1: 450 mA +- 1 mA}       # 300 + 300 * 450 / 900
  - set: {n.in2: 3.6 V}
  - wait: 40 ms
  - expect: {n.out1: 600 mA +- 1 mA}
  - set: {n.in2: 4.05 V}
  - wait: 40 ms
  - expect: {n.out1: 1050 mA +- 1 mA}      # 600 + 900 * 450 / 900
  - set: {n.in2: 5 V}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA}
