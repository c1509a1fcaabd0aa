version: 1
name: A frequency input has the resolution of its range (Table 8)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.01: 60}
  - set: {n.in1: 1234.4 Hz, n.in7: 12.34 Hz}
  - wait: 1 ms
  # A universal input starts in the 10 kHz range, the pickup in the 50 Hz range.
  - read: {n.2100.01: 2, n.2102.01: 0, n.7100.01: 1234, n.2102.07: 2, n.7100.07: 1234}
  - write: {n.2100.01: 1, n.2100.07: 2}
  - set: {n.in1: 567.8 Hz, n.in7: 9.5 kHz}
  - wait: 1 ms
  - read: {n.2102.01: 1, n.7100.01: 5678, n.2102.07: 0, n.7100.07: 9500}
  - write: {n.2100.01: 0}
  - set: {n.in1: 0.5 Hz}
  - wait: 1 ms
  - read: {n.2102.01: 2, n.7100.01: 50}
  # The pickup measures nothing else.
  - write: {n.6110.07: 40}
    abort: 0x06010002
