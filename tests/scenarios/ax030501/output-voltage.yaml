version: 1
name: A voltage output equals the field value, within its own range
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.7321.01: -10000, n.7323.01: 10000, n.7300.01: 250}     # -5000 mV
  - wait: 2 ms
  - expect: {n.out1: 0 V}
  - write: {n.3200.01: -10000}
  - wait: 2 ms
  - expect: {n.out1: -5 V +- 1 mV, n.out1.current: -0.5 mA +- 0.001 mA}      # into 10 kOhm
  - write: {n.7300.01: 900}                                          # 8000 mV
  - wait: 2 ms
  - expect: {n.out1: 5 V +- 1 mV, n.7330.01: 8000}
  - write: {n.3210.01: 9000, n.3010.01: 1}
  - wait: 2 ms
  - expect: {n.out1: -9 V +- 1 mV}                                   # inverted: -10000 + 9000 - 8000
  - name: A short is not reported, and the output recovers
    fault: {n.out1: short-to-ground}
  - wait: 2 ms
  - expect: {n.out1: 0 V, no-frame: "08A#*", n.1001: 0}
    for: 1500 ms
  - fault: {n.out1: none}
  - expect: {n.out1: -9 V +- 1 mV}
    within: 2 ms
