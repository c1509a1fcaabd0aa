version: 1
name: A ramp time is for the whole span from 7321h to 7323h
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2331.01: 500}
  - set: {n.in1: 4.5 V}
  - nmt: start
  - wait: 400 ms
  - expect: {n.7330.01: 600}  # 1500 mA in 1000 ms
  - wait: 600 ms
  - expect: {n.7330.01: 1500}
  - set: {n.in1: 2.5 V}
  - wait: 100 ms
  - expect: {n.7330.01: 1200}  # 1500 mA in 500 ms
  - wait: 150 ms
  - expect: {n.7330.01: 750}
    for: 50 ms
  - name: On an inverse response a falling input still ramps the field value up
    write: {n.7321.01: 1500, n.7323.01: 0}
  - set: {n.in1: 0.5 V}
  - wait: 100 ms
  - expect: {n.7330.01: 900}
  - name: Without a span there is nothing to ramp over
    write: {n.7321.01: 200, n.7323.01: 200}
  - wait: 1 ms
  - expect: {n.7330.01: 200}
