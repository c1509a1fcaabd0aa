version: 1
name: Lookup table 12 ramps, jumps and ignores points on a data axis
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2500.01: 37}
  # Without a source the table is off.
  - wait: 1 ms
  - expect: {n.3128: 0}
  # The factory curve is Y = X from 0 to 100.
  - write: {n.3120: 1, n.3121: 13}
  - wait: 1 ms
  - expect: {n.3128: 37}
  # (0, -40) ramps to (100, 60), jumps to (200, 20), steps to (200, 80), ramps to (400, 180).
  - write: {n.3126.0B: 400, n.3126.0A: 400, n.3126.09: 400, n.3126.08: 400, n.3126.07: 400,
            n.3126.06: 400, n.3126.05: 400, n.3126.04: 200, n.3126.03: 200, n.3126.02: 100,
            n.3126.01: 0}
  - write: {n.3127.01: -40, n.3127.02: 60, n.3127.03: 20, n.3127.04: 80, n.3127.05: 180}
  - write: {n.3125.03: 2, n.3125.06: 0}
  # Y1 holds below X1.
  - write: {n.2500.01: -5}
  - wait: 1 ms
  - expect: {n.3128: -40}
  # -40 + 100 * 25 / 100
  - write: {n.2500.01: 25}
  - wait: 1 ms
  - expect: {n.3128: -15}
  - write: {n.2500.01: 100}
  - wait: 1 ms
  - expect: {n.3128: 60}
  # The jump gives Y3 anywhere above X2, up to X3.
  - write: {n.2500.01: 101}
  - wait: 1 ms
  - expect: {n.3128: 20}
  - write: {n.2500.01: 200}
  - wait: 1 ms
  - expect: {n.3128: 20}
  # 80 + 100 * 100 / 200
  - write: {n.2500.01: 300}
  - wait: 1 ms
  - expect: {n.3128: 130}
  # Point 6 is ignored, and so are the rest: Y5 holds.
  - write: {n.2500.01: 5000}
  - wait: 1 ms
  - expect: {n.3128: 180}
  # Back down, across several segments.
  - write: {n.2500.01: 50}
  - wait: 1 ms
  - expect: {n.3128: 10}
  - write: {n.3120: 0}
  - wait: 1 ms
  - expect: {n.3128: 0}
