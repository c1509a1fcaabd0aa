version: 1
name: Pulses per revolution turn a frequency into tenths of an RPM
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2100.07: 1, n.2101.07: 12}
  - set: {n.in7: 300 Hz}
  - wait: 1 ms
  # 300 Hz * 60 / 12 = 1500.0 RPM
  - read: {n.2102.07: 1, n.7100.07: 15000}
  # Another tooth count keeps what was set: 300 * 60 / 7 = 2571.43 RPM.
  - write: {n.7122.07: 28000, n.2101.07: 7}
  - wait: 1 ms
  - read: {n.7100.07: 25714, n.7122.07: 28000}
  # 300 * 60 / 4 = 4500.0 RPM is more than an INTEGER16 holds.
  - write: {n.2101.07: 4}
  - wait: 1 ms
  - read: {n.7100.07: 32767}
  - write: {n.2101.07: 0}
  - wait: 1 ms
  - read: {n.7100.07: 3000, n.7122.07: 10000}
  # Other types ignore the object.
  - write: {n.2101.01: 12}
  - wait: 1 ms
  - read: {n.7100.01: 500, n.7122.01: 4500}
