version: 1
name: A saved input type comes back with its own points and its read-only digits
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.01: 100, n.7122.01: 15000, n.1010.01: 0x65766173}
  - write: {n.6110.01: 10000}
  - set: {n.in1: 4.7 kOhm}
  - power: {n: cycle}
  - wait: 5 ms
  - read: {n.6110.01: 100, n.2102.01: 2, n.7122.01: 15000, n.7100.01: 470, n.2102.07: 2}
  - write: {n.1011.01: 0x64616F6C}
  - nmt: reset-node
  - wait: 5 ms
  - read: {n.6110.01: 40, n.2102.01: 3, n.7122.01: 4500, n.7100.01: 500}
