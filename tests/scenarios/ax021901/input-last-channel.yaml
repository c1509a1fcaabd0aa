version: 1
name: The last input reloads the last output that it controls, and gets its saved digits back
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2341.04: 6}
  - write: {n.6110.06: 50}
  - read: {n.7320.04: 4000, n.7322.04: 20000}
  - write: {n.6110.06: 100, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - wait: 5 ms
  - read: {n.2102.06: 2}
