version: 1
name: Outside the operational state, 3240h chooses zero or the minimum
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.3200.01: -5000, n.3200.02: -5000, n.3240.02: 0, n.6310.03: 1, n.6310.04: 1, n.3240.04: 0,
            n.7300.01: 200, n.7300.02: 200}
  - wait: 2 ms
  - expect: &idle {n.out1: 0 V, n.out2: -5 V +- 1 mV, n.out3: 0 mA, n.out4: 4 mA +- 0.001 mA}
  - nmt: start
  - wait: 2 ms
  - expect: {n.out1: 1 V +- 1 mV, n.out2: 1 V +- 1 mV, n.out3: 4 mA +- 0.001 mA}
  - name: That comes before the global enable
    write: {n.3400: 15}
  - nmt: stop
  - wait: 2 ms
  - expect: *idle
