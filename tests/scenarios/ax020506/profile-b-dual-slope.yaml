version: 1
name: Profile B with two slopes bends at the lower breakpoint
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.01: 2, n.30A0.01: 0, n.3030.01: 300, n.3040.01: 600, n.3020.01: 5}
  - set: {n.in2: 2.301 V}
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA}
  - set: {n.in2: 2.3 V}
  - wait: 40 ms
  - expect: {n.out1: 300 mA +- 1 mA}
  - set: {n.in2: 1.85 V}
  - wait: 40 ms
  - expect: {n.out1: 450 mA +- 1 mA}       # 300 + 300 * 450 / 900
  - set: {n.in2: 1.4 V}
  - wait: 40 ms
  - expect: {n.out1: 600 mA +- 1 mA}
  - set: {n.in2: 0.95 V}
  - wait: 40 ms
  - expect: {n.out1: 1050 mA +- 1 mA}      # 600 + 900 * 450 / 900
  - set: {n.in2: 0.1 V}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA}
