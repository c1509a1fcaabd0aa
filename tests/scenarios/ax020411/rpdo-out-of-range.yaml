version: 1
name: A value in an RPDO that its object refuses is dropped, and the others count
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6310.01: 1000}
  - nmt: start
  - send: "50A#0001"
  - wait: 2 ms
  - expect: {n.7330.01: 0, n.7330.09: 1}
  # 6200h.02 ends at 0Fh (3.3.16).
  - send: "50A#01F0"
  - wait: 2 ms
  - expect: {n.6200.02: 1, n.7330.01: 1, n.7330.09: 1}
