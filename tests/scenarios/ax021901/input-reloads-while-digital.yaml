version: 1
name: A type chosen while the input is digital gives its output that type's scaling (1.5, Table 9)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6112.01: 10, n.6110.01: 50}
  - name: The input keeps the digital row
    read: {n.2102.01: 0, n.7120.01: 0, n.7122.01: 1, n.6132.01: 0, n.7123.01: 1}
  - name: The output has the row of 4 to 20 mA
    read: {n.6302.01: 3, n.7320.01: 4000, n.7322.01: 20000}
  - name: The digital row's digits outlast a power cycle
    write: {n.1010.01: 0x65766173}
  - power: {n: cycle}
  - wait: 5 ms
  - read: {n.2102.01: 0}
  - write: {n.6112.01: 1, n.2330.01: 0}
  - set: {n.in1: 8 mA}
  - nmt: start
  - wait: 5 ms
  # (8 - 4) / (20 - 4) of 1500 mA.
  - expect: {n.7330.01: 375}
