version: 1
name: A short to the supply follows the supply, and drives a load that is off
bench: ../../benches/io.yaml
steps:
  - fault: {a.di1: short-to-supply, a.do1: short-to-supply}
  - wait: 10 ms
  - expect: {a.di1.voltage: 24 V, a.6000.01: 1, a.do1.current: 2 A}
  - set: {a.supply: 12 V}
  - wait: 1 ms
  - expect: {a.di1.voltage: 12 V, a.do1.current: 1 A}
