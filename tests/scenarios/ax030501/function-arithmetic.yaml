version: 1
name: Binary functions add, multiply, divide and choose, and are clipped to 1
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.2600.01: 13, n.2700.01: 14}      # x is 3500h and y is 3510h
  - name: x + y
    write: {n.2900.01: 0}
  - write: {n.3500: 0.25, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.75}
  - write: {n.3500: 0.75, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - name: x * y
    write: {n.2900.01: 1}
  - write: {n.3500: 0.25, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.125}
  - name: x / y, with each at least 0.000001
    write: {n.2900.01: 2}
  - write: {n.3500: 0.25, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.5}
  - write: {n.3500: 0.5, n.3510: 0}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0, n.3510: 0}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.000002 +- 0.0000001}
  - name: Maximum
    write: {n.2900.01: 3}
  - write: {n.3500: 0.25, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.5}
  - write: {n.3500: 0.75, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.75}
  - name: Minimum
    write: {n.2900.01: 4}
  - write: {n.3500: 0.25, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.25}
  - write: {n.3500: 0.75, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.5}
