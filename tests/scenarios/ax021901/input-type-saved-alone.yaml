version: 1
name: A type that was saved without its range still has its digits and limits (Tables 8 and 10)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - name: Range 3 of input 2 is saved, and then only the new types
    write: {n.2100.02: 3, n.1010.04: 0x65766173}
  - write: {n.6110.01: 50, n.6110.02: 60, n.1010.03: 0x65766173}
  - power: {n: cycle}
  - wait: 5 ms
  - read: {n.6110.01: 50, n.2100.01: 2, n.6110.02: 60, n.2100.02: 3, n.2102.02: 0}
  # 110 % of 20 mA and of 10 kHz.
  - write: {n.7149.01: 22000, n.7149.02: 11000}
  - write: {n.7149.01: 22001, n.7149.02: 11001}
    abort: 0x06090031
