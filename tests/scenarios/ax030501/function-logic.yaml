version: 1
name: For OR, AND and XOR a signal is true from 0.5 up
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.2600.01: 13, n.2700.01: 14}      # x is 3500h and y is 3510h
  - name: OR
    write: {n.2900.01: 5}
  - write: {n.3500: 0.49, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.49, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - name: AND
    write: {n.2900.01: 6}
  - write: {n.3500: 0.49, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.49, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - name: XOR
    write: {n.2900.01: 7}
  - write: {n.3500: 0.49, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.3500: 0.5, n.3510: 0.49}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.49, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 1}
  - write: {n.3500: 0.5, n.3510: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
