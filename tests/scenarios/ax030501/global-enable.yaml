version: 1
name: One signal enables all outputs from 0.5 up
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.3200.01: 1000, n.6310.02: 1, n.3400: 10, n.7300.05: 499}
  - wait: 2 ms
  - expect: {n.out1: 0 V, n.out2: 0 mA}
  - write: {n.7300.05: 500}
  - wait: 2 ms
  - expect: {n.out1: 1 V +- 1 mV, n.out2: 4 mA +- 0.001 mA}
  - write: {n.3410: 1, n.7300.05: 501}
  - wait: 2 ms
  - expect: {n.out1: 0 V, n.out2: 0 mA}
  - name: 3410h inverts the enable, not the outputs
    write: {n.7300.05: 0}
  - wait: 2 ms
  - expect: {n.out1: 1 V +- 1 mV}
  - name: An unavailable source disables, inverted or not
    write: {n.3400: 0}
  - wait: 2 ms
  - expect: {n.out1: 0 V}
