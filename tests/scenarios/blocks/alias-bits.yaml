version: 1
name: Outputs 1 to 8 are the low byte of the word, whichever view is written
bench: {nodes: {n: {device: ../../devices/output-views.yaml, id: 10}}}
steps:
  - write: {n.6300.01: 0xA581}
  - read: {n.6200.01: 0x81, n.6200.02: 0xA5}
  - write: {n.6200.02: 0x5A}
  - read: {n.6300.01: 0x5A81}
