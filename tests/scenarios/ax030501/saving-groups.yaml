version: 1
name: Sub-indices 2 to 4 of 1010h each save their own range of objects
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.100C: 2, n.7321.01: 2, n.3200.01: 2, n.1010.02: 0x65766173}
  - nmt: reset-node
  - read: {n.100C: 2, n.7321.01: 0, n.3200.01: 0}
  - write: {n.100C: 3, n.7321.01: 3, n.3200.01: 3, n.1010.03: 0x65766173}
  - nmt: reset-node
  - read: {n.100C: 2, n.7321.01: 3, n.3200.01: 0}
  - write: {n.100C: 4, n.7321.01: 4, n.3200.01: 4, n.1010.04: 0x65766173}
  - nmt: reset-node
  - read: {n.100C: 2, n.7321.01: 3, n.3200.01: 4}
  - write: {n.1011.03: 0x64616F6C}
  - read: {n.7321.01: 3}
  - nmt: reset-node
  - read: {n.100C: 2, n.7321.01: 0, n.3200.01: 4}
