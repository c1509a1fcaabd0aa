version: 1
name: An output that follows the supply or the temperature reacts to their faults
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # One mA for each 0.1 V, and for each 0.1 degC.
  - write: {n.2340.01: 10, n.7320.01: 0, n.7321.01: 0, n.2330.01: 0, n.2331.01: 0}
  - write: {n.2340.02: 11, n.7320.02: 0, n.7321.02: 0, n.2330.02: 0, n.2331.02: 0}
  - nmt: start
  - wait: 2 ms
  - expect: {n.7330.01: 240, n.7330.02: 250}
  - set: {n.supply: 35.1 V, n.temperature: 86 degC}
  - wait: 2 ms
  - expect: {n.7330.01: 500, n.7330.02: 500}
  - set: {n.supply: 30 V, n.temperature: 60 degC}
  - wait: 2 ms
  - expect: {n.7330.01: 300, n.7330.02: 600}
