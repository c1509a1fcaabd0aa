version: 1
name: A PWM input reads tenths of a percent, and a stuck line is outside its span
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.06: 10000}
  - set: {n.in6: 37.5 %, n.in6.frequency: 500 Hz}
  - wait: 1 ms
  - read: {n.2100.06: 0, n.2102.06: 1, n.7100.06: 375}
  - write: {n.2100.06: 1}
  - set: {n.in6: 95 %, n.in6.frequency: 5 kHz}
  - wait: 1 ms
  - read: {n.7100.06: 950}
  # The span is 1.0 to 99.0 %.
  - fault: {n.in6: short-to-supply}
  - expect: {frame: "08A#01F0012020000000"}
    within: 1010 ms
  - expect: {n.7100.06: 1000}
  - fault: {n.in6: short-to-ground}
  - expect: {frame: "08A#01F0012040000000"}
    within: 1010 ms
  - expect: {n.7100.06: 0}
