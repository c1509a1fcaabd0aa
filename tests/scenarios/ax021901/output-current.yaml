version: 1
name: A current output scales its input, holds at both points, and runs only while operational
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.01: 0, n.2331.01: 0}
  - set: {n.in1: 2.5 V}
  - expect: {n.7330.01: 0, n.out1.current: 0 mA}
    for: 20 ms
  - nmt: start
  - wait: 20 ms
  # (2500 - 500) / (4500 - 500) * 1500 mA, which takes 5.25 V across 7 Ohm
  - expect: {n.7330.01: 750, n.2370.01: 750, n.out1: 750 mA +- 1 mA, n.out1.voltage: 5.25 V +- 1 %}
  - set: {n.in1: 4.7 V}
  - wait: 20 ms
  - expect: {n.7330.01: 1500, n.2370.01: 1500}
  - write: {n.7321.01: 300}
  - set: {n.in1: 0.3 V}
  - wait: 20 ms
  - expect: {n.7330.01: 300}
  - name: A first field value above the second gives an inverse response
    write: {n.7321.01: 1500, n.7323.01: 300}
  - set: {n.in1: 1.5 V}
  - wait: 20 ms
  - expect: {n.7330.01: 1200}  # 1500 - 1200 / 4
  - name: With one decimal digit, the same counts are tenths of a milliampere
    write: {n.6332.01: 1}
  - wait: 30 ms
  - expect: {n.7330.01: 1200, n.2370.01: 1200 +- 1, n.out1.current: 120 mA +- 1 mA}
  - nmt: stop
  - wait: 1 ms
  - expect: {n.7330.01: 0}
  - expect: {n.out1.current: 0 mA +- 1 mA}
    within: 30 ms
