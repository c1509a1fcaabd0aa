version: 1
name: Sub-indices 5 to 8 of 1010h each save one part of the manufacturer's objects
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.01: 11, n.4101.01: 2, n.4521.01: 33, n.3016.01: 44, n.1010.05: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.2330.01: 11, n.4101.01: 1, n.4521.01: 0, n.3016.01: 0}
  - write: {n.4101.01: 2, n.4521.01: 33, n.3016.01: 44, n.1010.06: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.4101.01: 2, n.4521.01: 0, n.3016.01: 0}
  - write: {n.4521.01: 33, n.3016.01: 44, n.1010.07: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.4521.01: 33, n.3016.01: 0}
  - write: {n.3016.01: 44, n.2330.01: 12, n.1010.08: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.2330.01: 11, n.4101.01: 2, n.4521.01: 33, n.3016.01: 44}
