version: 1
name: The single profile runs from the input's minimum to its maximum
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.01: 2, n.30A0.01: 0, n.3030.01: 300, n.3040.01: 600, n.3020.01: 0}
  - set: {n.in2: 0.1 V}
  - wait: 40 ms
  - expect: {n.out1: 300 mA +- 1 mA}
  - set: {n.in2: 0.5 V}
  - wait: 40 ms
  - expect: {n.out1: 300 mA +- 1 mA}
  - set: {n.in2: 1.4 V}
  - wait: 40 ms
  - expect: {n.out1: 570 mA +- 1 mA}       # 300 + 1200 * 900 / 4000
  - set: {n.in2: 2.5 V}
  - wait: 40 ms
  - expect: {n.out1: 900 mA +- 1 mA}       # 300 + 1200 * 2000 / 4000
  - set: {n.in2: 4.5 V}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA}
  - set: {n.in2: 5 V}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA}
