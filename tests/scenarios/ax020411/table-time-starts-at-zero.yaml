version: 1
name: A profile in time starts at 0, whatever Y1 holds (1.7.4)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Up to 100 in 100 ms. Constant 2 is always true.
  - write: {n.3015.01: 1, n.3016.02: 100, n.3017.01: 60, n.3017.02: 100}
  - write: {n.3010: 3, n.3011: 2}
  - wait: 10 ms
  - expect: {n.3018: 10}
