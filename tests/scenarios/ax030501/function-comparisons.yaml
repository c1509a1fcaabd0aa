version: 1
name: Comparisons that include equality allow a difference of 0.000001
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.2600.01: 13, n.2700.01: 14}      # x is 3500h and y is 3510h
  - name: x < y
    write: {n.2900.01: 8}
  - write: {n.3500: 0.4999995, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5000005, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - name: x <= y
    write: {n.2900.01: 9}
  - write: {n.3500: 0.499998, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5000005, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.500002, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - name: x = y
    write: {n.2900.01: 10}
  - write: {n.3500: 0.499998, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.4999995, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5000005, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.500002, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - name: x > y
    write: {n.2900.01: 11}
  - write: {n.3500: 0.4999995, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5000005, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - name: x >= y
    write: {n.2900.01: 12}
  - write: {n.3500: 0.499998, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.4999995, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.500002, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
