version: 1
name: A profile in time starts from 0, whatever is written to its first point (1.7.4)
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.3014.01: 1, n.3015.02: 1000, n.3016.02: 100, n.3016.01: 50}
  - write: {n.3010: 5, n.3011: 2}       # the constant that is always true
  - wait: 100 ms
  # A tenth of the way from 0 to 100.
  - expect: {n.3017: 10}
