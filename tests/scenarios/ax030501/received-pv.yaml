version: 1
name: A received process value needs the operational state, and counts once validated
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.7F50.01: 1, n.6F52.01: 1, n.4F50.01: 1, n.3F52.01: 0}
    abort: 0x08000022
  - nmt: start
  - write: {n.7F50.01: 400, n.4F50.02: 100.5}
  - wait: 2 ms
  - read: {n.7F50.01: 400, n.7300.01: 0, n.4300.02: 0}
  - write: {n.6F52.01: 1, n.3F52.02: 1}
  - read: {n.7300.01: 400, n.7330.01: 2000, n.6F52.01: 0, n.4300.02: 100.5, n.4330.02: 502.5, n.3F52.02: 0}
  - wait: 2 ms
  - expect: {n.out1: 2 V +- 1 mV}
  - name: A PDO is taken whole, even with the status first
    write: [{n.1402.01: 0x8000040A, n.1602.02: 0x7F500110, n.1602.00: 2}, {n.1402.01: 0x40A}]
  - send: "40A#015802"
  - read: {n.7300.01: 600, n.6F52.01: 0}
  - send: "40A#000000"
  - read: {n.7F50.01: 0, n.7300.01: 600}
