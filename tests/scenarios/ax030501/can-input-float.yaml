version: 1
name: A floating-point CAN input keeps its fractions
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.3000.01: 21, n.4320.05: -1, n.4321.05: 0.5, n.4322.05: 1, n.4323.05: 4000.5, n.4300.05: 0.25}
  - read: {n.4330.05: 2500.5, n.7330.05: 0}      # 0.5 + 4000 * 1.25 / 2
  - wait: 2 ms
  - expect: {n.out1: 2500.5 mV +- 0.01 mV}
  - write: [{n.1403.01: 0x8000050A, n.1603.01: 0x43000520, n.1603.00: 1}, {n.1403.01: 0x50A}]
  - send: "50A#000000BF"             # -0.5
  - read: {n.4330.05: 1000.5}
  - name: Not-a-number in a PDO is ignored
    send: "50A#0000C07F"
  - wait: 2 ms
  - expect: {n.4300.05: -0.5, n.out1: 1000.5 mV +- 0.01 mV}
