version: 1
name: The input's points keep their order and the bounds of Table 7
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # 7148h <= 7120h <= 7122h <= 7149h, which are 0, 1, 5000 and 6000.
  - write: {n.7148.01: 2, n.7120.01: 5001, n.7122.01: 6001}
    abort: 0x06090031
  - write: {n.7148.01: -1, n.7120.01: 0, n.7122.01: 0, n.7149.01: 4999, n.2111.01: -1}
    abort: 0x06090032
  # 10 kHz, 110 % of it and 10 % of it.
  - write: {n.7149.01: 11000, n.7122.01: 10000, n.2111.01: 1000}
  - write: {n.7149.01: 11001, n.7122.01: 10001, n.2111.01: 1001}
    abort: 0x06090031
  # 30000 for RPM and the counters, where 110 % is more than the type holds.
  - write: {n.2101.01: 1, n.7149.01: 32767, n.7122.01: 30000, n.2111.01: 3000, n.7148.01: 0,
            n.7120.01: 0}
  - write: {n.7122.01: 30001, n.2111.01: 3001}
    abort: 0x06090031
  - write: {n.6110.01: 10002, n.7149.01: 32767, n.2111.01: 3000}
  - write: {n.7122.01: 30001, n.2111.01: 3001}
    abort: 0x06090031
  # The sensor current's span is 5 to 20 mA, within 0 to 30.
  - write: {n.7148.02: 21, n.7149.02: 31, n.2111.02: 4}
    abort: 0x06090031
  - write: {n.7148.02: -1, n.7149.02: 4}
    abort: 0x06090032
  - write: {n.7148.02: 0, n.7149.02: 30, n.2111.02: 3}
  - write: {n.2101.01: 1001, n.2104.01: 1000001, n.2105.01: 86400001, n.2106.01: 1000001}
    abort: 0x06090031
  - write: {n.6110.01: 61}
    abort: 0x06090030
