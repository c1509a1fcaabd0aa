version: 1
name: Field values are checked against Table 14 and each other
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.7321.01: 2501, n.7323.01: 2501, n.7341.01: 2501, n.2300.01: 2501, n.2220.01: 2501}
    abort: 0x06090031
  - write: {n.7321.01: -1, n.2221.01: -1, n.2220.01: 499, n.7322.01: 500, n.2320.01: 49}
    abort: 0x06090032
  - write: {n.7320.01: 4500, n.2221.01: 2001, n.2311.01: 151, n.2330.01: 60001, n.2321.01: 501}
    abort: 0x06090031
  - write: {n.2311.01: 150, n.7321.01: 2500, n.7320.01: 4499}
  - write: {n.2311.01: 250}
  - name: A change of type reloads nothing
    write: {n.6310.01: 10, n.6310.02: 40, n.6332.02: 1, n.6310.03: 1000}
  - read: {n.7321.01: 2500, n.7323.02: 1500, n.2300.03: 2000}
  - write: {n.7323.01: 71, n.7323.02: 1001, n.2300.03: 2}
    abort: 0x06090031
  - write: {n.7323.01: 70, n.7323.02: 1000, n.2300.03: 1}
  - write: {n.6310.01: 30, n.2352.01: 2, n.2340.01: 14, n.2350.05: 14}
    abort: any
  - name: There are six analog inputs to choose from
    write: {n.2341.01: 7}
    abort: 0x06090031
  - write: {n.2220.05: 1, n.2221.05: 0, n.2222.05: 0, n.2342.05: 0, n.7330.01: 0, n.2370.01: 0}
    abort: 0x06010002
