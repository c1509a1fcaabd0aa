version: 1
name: Auto repeat plays a profile again and again
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # A triangle: up to 100 in 100 ms, down to 20 in 40 ms. Constant 2 is always true.
  - write: {n.3045.01: 1, n.3045.04: 0, n.3046.02: 100, n.3046.03: 40, n.3042: 1}
  - write: {n.3047.01: 0, n.3047.02: 100, n.3047.03: 20}
  - write: {n.3040: 3, n.3041: 2}
  - repeat: 3
    steps:
      - wait: 1 ms
      - expect: {n.3048: 1}
      - wait: 99 ms
      - expect: {n.3048: 100}
      - wait: 20 ms
      - expect: {n.3048: 60}
      - wait: 20 ms
      - expect: {n.3048: 20}
  # Without it, the round that is under way is the last.
  - wait: 50 ms
  - expect: {n.3048: 50}
  - write: {n.3042: 0}
  - wait: 90 ms
  - expect: {n.3048: 20}
    for: 300 ms
  # Constant 1 is always false.
  - write: {n.3041: 1}
  - wait: 1 ms
  - expect: {n.3048: 0}
