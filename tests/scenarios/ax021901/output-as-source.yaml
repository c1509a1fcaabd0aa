version: 1
name: One output can follow another's target or feedback, unless that one is disabled
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.01: 0, n.2330.02: 0, n.2330.03: 0, n.2331.03: 0}
  - write: {n.2340.02: 10, n.2341.02: 1, n.7320.02: 0, n.7322.02: 3000, n.7321.02: 100, n.7323.02: 1600}
  - write: {n.2340.03: 11, n.2341.03: 1, n.7320.03: 0, n.7322.03: 1500}
  - set: {n.in1: 4.5 V}
  - nmt: start
  - wait: 20 ms
  - expect: {n.7330.02: 850, n.7330.03: 1500}  # 100 + 1500 / 2
  - fault: {n.out1: open}
  - wait: 2 ms
  - expect: {n.7330.02: 850, n.7330.03: 0}
  - write: {n.6310.01: 0}
  - wait: 1 ms
  - expect: {n.7330.01: 0, n.2370.01: 0, n.7330.02: 0}
