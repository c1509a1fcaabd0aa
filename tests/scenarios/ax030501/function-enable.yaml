version: 1
name: A function whose result is 0.5 enables the outputs, however its operands were rounded
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  # As floats, 0.05 and 0.45 fall short of 0.5 by less than 3600h can show.
  - write: {n.3500: 0.05, n.3510: 0.45, n.2600.01: 13, n.2700.01: 14, n.3400: 1, n.7300.01: 1000}
  - wait: 2 ms
  - expect: {n.3600.01: 0.5, n.out1: 5 V +- 1 mV}
  - write: {n.3510: 0.449}
  - wait: 2 ms
  - expect: {n.out1: 0 V}
