version: 1
name: A logic block gives its table as a percentage of the Y range
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # Branch A is the default, with table 5. Table 6 shows what other blocks get.
  - write: {n.3401.01: 5, n.3402.01: 0, n.3300.01: 1}
  - write: {n.3066.0B: 1000, n.3066.0A: 1000, n.3066.09: 1000, n.3066.08: 1000, n.3066.07: 1000,
            n.3066.06: 1000, n.3066.05: 1000, n.3066.04: 1000, n.3066.03: 1000, n.3066.02: 1000,
            n.3066.01: 0}
  - write: {n.3067.01: 5, n.3067.02: 1005}
  - write: {n.3060: 4, n.3061: 1}
  # A table without a source is not available.
  - wait: 2 ms
  - expect: {n.3310.01: 5, n.3320.01: 0, n.3068: 0}
  - write: {n.3050: 1, n.3051: 1}
  - write: {n.2500.01: 40}
  - wait: 2 ms
  - expect: {n.3320.01: 400, n.3068: 405}
  # Ignored points widen the range too, here to -100..300: (40 + 100) / 400.
  - write: {n.3055.0A: 0, n.3057.0A: -100, n.3057.0B: 300}
  - wait: 1 ms
  - expect: {n.3058: 40, n.3320.01: 350}
  - write: {n.3401.01: 7}
    abort: 0x06090031
  - write: {n.3411.02: 15}
    abort: 0x06090031
  - write: {n.3411.04: 16}
    abort: 0x06090031
  - write: {n.3300.01: 0}
  - wait: 1 ms
  - expect: {n.3310.01: 0, n.3320.01: 0, n.3068: 0}
