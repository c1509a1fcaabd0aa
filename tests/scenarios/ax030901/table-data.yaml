version: 1
name: Lookup table 6 ramps, jumps and ignores points on a data axis
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.2500.01: 37}
  # Without a source the table is off.
  - wait: 1 ms
  - expect: {n.3068: 0}
  # The factory curve is Y = X from 0 to 100.
  - write: {n.3060: 1, n.3061: 1}
  - wait: 1 ms
  - expect: {n.3068: 37}
  # (0, -40) ramps to (100, 60), jumps to (200, 20), steps to (200, 80), ramps to (400, 180).
  - write: {n.3066.0B: 400, n.3066.0A: 400, n.3066.09: 400, n.3066.08: 400, n.3066.07: 400,
            n.3066.06: 400, n.3066.05: 400, n.3066.04: 200, n.3066.03: 200, n.3066.02: 100,
            n.3066.01: 0}
  - write: {n.3067.01: -40, n.3067.02: 60, n.3067.03: 20, n.3067.04: 80, n.3067.05: 180}
  - write: {n.3065.03: 2, n.3065.06: 0}
  # Y1 holds below X1.
  - write: {n.2500.01: -5}
  - wait: 1 ms
  - expect: {n.3068: -40}
  # -40 + 100 * 25 / 100
  - write: {n.2500.01: 25}
  - wait: 1 ms
  - expect: {n.3068: -15}
  - write: {n.2500.01: 100}
  - wait: 1 ms
  - expect: {n.3068: 60}
  # The jump gives Y3 anywhere above X2, up to X3.
  - write: {n.2500.01: 101}
  - wait: 1 ms
  - expect: {n.3068: 20}
  - write: {n.2500.01: 200}
  - wait: 1 ms
  - expect: {n.3068: 20}
  # 80 + 100 * 100 / 200
  - write: {n.2500.01: 300}
  - wait: 1 ms
  - expect: {n.3068: 130}
  # Point 6 is ignored, and so are the rest: Y5 holds.
  - write: {n.2500.01: 5000}
  - wait: 1 ms
  - expect: {n.3068: 180}
  # Back down, across several segments.
  - write: {n.2500.01: 50}
  - wait: 1 ms
  - expect: {n.3068: 10}
  - write: {n.3060: 0}
  - wait: 1 ms
  - expect: {n.3068: 0}
