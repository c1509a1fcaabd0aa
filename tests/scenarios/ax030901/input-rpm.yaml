version: 1
name: Pulses per revolution turn the frequency into whole RPM
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.2101.01: 48}
  - set: {n.in1: 1.2 kHz}
  - wait: 1 ms
  # 1200 * 60 / 48
  - read: {n.2102.01: 0, n.7100.01: 1500}
  # 1200 * 60 / 7 = 10285.7
  - write: {n.2101.01: 7}
  - wait: 1 ms
  - read: {n.7100.01: 10286}
  # The counters ignore it: 1200 Hz for 100 ms.
  - write: {n.6110.01: 10000}
  - wait: 100 ms
  - read: {n.7100.01: 120}
