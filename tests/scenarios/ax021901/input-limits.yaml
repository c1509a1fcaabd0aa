version: 1
name: An input's four points keep their order, and its range must fit its type
bench: ../../benches/ax021901-at-rest.yaml
steps:
  # 7148h <= 7120h <= 7122h <= 7149h, which are 200, 500, 4500 and 4800.
  - write: {n.7148.01: 501, n.7120.01: 4501, n.7122.01: 4801}
    abort: 0x06090031
  - write: {n.7120.01: 199, n.7122.01: 499, n.7149.01: 4499, n.2111.01: -1}
    abort: 0x06090032
  - read: {n.7148.01: 200, n.7120.01: 500, n.7122.01: 4500, n.7149.01: 4800}
  # Room is made from the outside in, and on that input only.
  - write: {n.7149.01: 5000, n.7122.01: 5000, n.7148.01: 0, n.7120.01: 0}
  - write: {n.7122.02: 5000}
    abort: 0x06090031
  # Table 5.
  - write: {n.6110.01: 50, n.6110.02: 60, n.6110.03: 100, n.6110.04: 10000}
  - write: {n.2100.01: 2, n.2100.02: 3, n.2100.03: 1, n.2100.04: 2}
    abort: 0x06090030
  - write: {n.2100.05: 4, n.2100.07: 3, n.2101.01: 1001, n.61A1.01: 1001, n.2030.01: 10001,
            n.2112.01: 60001, n.2120.01: 17, n.2121.01: 10001, n.6132.01: 5}
    abort: 0x06090031
  - write: {n.61A1.01: 0, n.2030.01: 0, n.2127.01: -10001}
    abort: 0x06090032
  # Tables 3 and 4.
  - write: {n.6112.01: 2, n.6110.01: 41}
    abort: 0x06090030
  - write: {n.2102.01: 1, n.7100.01: 1, n.7130.01: 1, n.6020.01: 1}
    abort: 0x06010002
