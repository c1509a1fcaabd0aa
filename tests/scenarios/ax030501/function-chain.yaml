version: 1
name: Functions run from 1 to 5, so one that reads a later one lags a millisecond
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  # 2 is CAN input 1; 1 and 5 are 2; 3 and 4 halve 2 in turn; out1 shows 4.
  - write: {n.2600.01: 2, n.2600.02: 6, n.2600.03: 2, n.2600.04: 3, n.2600.05: 2, n.2700.01: 15, n.2700.02: 15,
            n.2700.03: 15, n.2700.04: 15, n.2700.05: 15, n.2800.03: 0.5, n.2800.04: 0.5, n.3000.01: 4}
  - write: {n.7300.01: 1000}
  - wait: 1 ms
  - expect: {n.3600.01: 0, n.3600.02: 1, n.3600.03: 0.5, n.3600.04: 0.25, n.3600.05: 1}
  - wait: 1 ms
  - expect: {n.3600.01: 1, n.out1: 1.25 V +- 1 mV}
