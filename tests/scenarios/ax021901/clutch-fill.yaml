version: 1
name: A table in time plays a clutch fill profile
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # 90 for 50 ms, down to 30 in 10 ms, level for 200 ms, up to 100 in 400 ms.
  - write: {n.3034.01: 1, n.3034.02: 2, n.3034.06: 0}
  - write: {n.3035.02: 50, n.3035.03: 10, n.3035.04: 200, n.3035.05: 400}
  - write: {n.3036.01: 0, n.3036.02: 90, n.3036.03: 30, n.3036.04: 30, n.3036.05: 100}
  - write: {n.3030: 1, n.3031: 6}
  # Output 1 turns 0-100 into 0-1000 mA, without ramps.
  - write: {n.2340.01: 7, n.2341.01: 3, n.2330.01: 0, n.2331.01: 0, n.7320.01: 0, n.7322.01: 100,
            n.7321.01: 0, n.7323.01: 1000}
  - nmt: start
  # The input is on from its upper scaling point, 1000.
  - write: {n.2500.01: 999}
  - wait: 20 ms
  - expect: {n.3037: 0}
  - write: {n.2500.01: 1000}
  - wait: 1 ms
  - expect: {n.3037: 90, n.7330.01: 900}
  - wait: 49 ms
  - expect: {n.3037: 90, n.7330.01: 900}
  - expect: {n.out1.current: 900 mA +- 10 mA}
  # Halfway from 90 to 30.
  - wait: 5 ms
  - expect: {n.3037: 60, n.7330.01: 600}
  # It stays on above its lower scaling point, 0.
  - write: {n.2500.01: 1}
  - wait: 205 ms
  - expect: {n.3037: 30, n.7330.01: 300}
  # 30 + 70 * 200 / 400
  - wait: 200 ms
  - expect: {n.3037: 65, n.7330.01: 650}
  - wait: 200 ms
  - expect: {n.3037: 100, n.7330.01: 1000}
    for: 1 s
  - write: {n.2500.01: 0}
  - wait: 1 ms
  - expect: {n.3037: 0}
  # The next start is from the beginning.
  - write: {n.2500.01: 1000}
  - wait: 55 ms
  - expect: {n.3037: 60, n.7330.01: 600}
