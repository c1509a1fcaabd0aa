version: 1
name: A profile in time starts from 0, whatever is written to its first point (1.2.4)
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.3015.01: 1, n.3016.02: 1000, n.3017.02: 100, n.3017.01: 50}
  - write: {n.3010: 6, n.3011: 2}       # the constant that is always true
  - wait: 100 ms
  # A tenth of the way from 0 to 100.
  - expect: {n.3018: 10}
