version: 1
name: The outputs have a supply of their own, so they reach their whole range from 9 V
bench: {nodes: {n: {device: ax030501, id: 10}}}
steps:
  - nmt: start
  - set: {n.supply: 9 V, n.out3: {resistor: 500 Ohm}}
  - write: {n.3210.01: 10000, n.7323.01: 10000, n.7300.01: 1000,
            n.3200.02: -10000, n.7321.02: -10000,
            n.6310.03: 1, n.7323.03: 20000, n.7300.03: 1000}
  - wait: 2 ms
  - expect: {n.out1: 10 V +- 1 mV, n.out2: -10 V +- 1 mV, n.out3: 20 mA +- 0.001 mA}
