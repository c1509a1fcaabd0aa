version: 1
name: A logic block gives its table as a percentage of the Y range
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # Branch A is the default, with table 5. Table 6 shows what other blocks get.
  - write: {n.4101.01: 5, n.4102.01: 0, n.4000.01: 1}
  - write: {n.3065.0B: 1000, n.3065.0A: 1000, n.3065.09: 1000, n.3065.08: 1000, n.3065.07: 1000,
            n.3065.06: 1000, n.3065.05: 1000, n.3065.04: 1000, n.3065.03: 1000, n.3065.02: 1000,
            n.3065.01: 0}
  - write: {n.3066.01: 5, n.3066.02: 1005}
  - write: {n.3060: 8, n.3061: 1}
  # A table without a source is not available.
  - wait: 2 ms
  - expect: {n.4010.01: 5, n.4020.01: 0, n.3067: 0}
  - write: {n.3050: 1, n.3051: 6}
  - write: {n.2500.01: 40}
  - wait: 2 ms
  - expect: {n.4020.01: 400, n.3067: 405}
  # Ignored points widen the range too, here to -100..300: (40 + 100) / 400.
  - write: {n.3054.0A: 0, n.3056.0A: -100, n.3056.0B: 300}
  - wait: 1 ms
  - expect: {n.3057: 40, n.4020.01: 350}
  - write: {n.4101.01: 7}
    abort: 0x06090031
  - write: {n.4111.02: 18}
    abort: 0x06090031
  - write: {n.4111.04: 16}
    abort: 0x06090031
  - write: {n.4000.01: 0}
  - wait: 1 ms
  - expect: {n.4010.01: 0, n.4020.01: 0, n.3067: 0}
