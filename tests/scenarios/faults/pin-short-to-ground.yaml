version: 1
name: A short to ground holds a pin at 0 V for exactly its time
bench: ../../benches/io.yaml
steps:
  - nmt: start
  - write: {a.6200.01: 1}
  - fault:
      a.ai1: {kind: short-to-ground, for: 100 ms}
      a.do1: {kind: short-to-ground, for: 100 ms}
  - wait: 1 ms
  - expect: {a.6401.01: 0, a.do1.voltage: 0 V, a.do1.current: 0 A}
    for: 99 ms
  - wait: 1 ms
  - expect: {a.6401.01: 2000, a.do1.voltage: 24 V}
