version: 1
name: Constants and the temperature are spread over an output's range
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.3200.01: 1000, n.3200.02: 1000, n.3200.03: 1000, n.3200.04: 1000, n.3500: 0.25, n.3510: 0.75,
            n.3000.01: 13, n.3000.02: 14, n.3000.03: 15, n.3000.04: 16}
  - wait: 2 ms
  - expect: {n.out1: 2 V +- 1 mV, n.out2: 4 V +- 1 mV, n.out3: 1 V +- 1 mV, n.out4: 5 V +- 1 mV}
  - read: {n.3601.01: 0, n.3601.02: 25, n.3601.03: 0.25, n.3601.04: 0.75}
  - write: {n.3010.01: 1, n.3000.02: 12}
  - set: {n.temperature: 70 degC}
  - wait: 2 ms
  - expect: {n.out1: 4 V +- 1 mV, n.out2: 3.4 V +- 1 mV, n.3601.02: 70}      # 1 + 4 * 120 / 200
  - set: {n.temperature: 160 degC}
  - wait: 2 ms
  - expect: {n.out2: 5 V +- 1 mV}
