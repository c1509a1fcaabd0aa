version: 1
name: The process value lies on the line through the two scaling points (Figure 7)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - set: {n.in5: 1.7 V}
  - wait: 1 ms
  - expect: {n.7130.05: 1700}
  # A pressure sensor: 0.5 to 4.5 V is 0 to 250.0 bar.
  - write: {n.6132.05: 1, n.7121.05: 0, n.7123.05: 2500}
  - wait: 1 ms
  # (1700 - 500) / 4000 * 2500
  - expect: {n.7100.05: 1700, n.7130.05: 750}
  # The line runs on beyond both points: 4200 / 4000 * 2500, and -200 / 4000 * 2500.
  - set: {n.in5: 4.7 V}
  - wait: 1 ms
  - expect: {n.7130.05: 2625}
  - set: {n.in5: 0.3 V}
  - wait: 1 ms
  - expect: {n.7130.05: -125}
  # Falling: 32000 + 200 / 4000 * 64000 = 35200, which saturates.
  - write: {n.7121.05: 32000, n.7123.05: -32000}
  - wait: 1 ms
  - expect: {n.7130.05: 32767}
  - set: {n.in5: 3.5 V}
  - wait: 1 ms
  - expect: {n.7130.05: -16000}
