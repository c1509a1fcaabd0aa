version: 1
name: DO5 comes on with the analog outputs, but not with a fault reaction (Table 12)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.01: 0, n.2331.01: 0, n.2330.03: 0, n.2331.03: 0, n.2112.01: 0, n.2030.08: 1}
  - nmt: start
  - name: As shipped it ignores its control input, DI8
    set: {n.in8: off}
  - expect: {n.do5.voltage: 0 V}
    for: 10 ms
  - set: {n.in3: 1 V}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V, n.do5.current: 2 A}  # into 12 Ohm
  - write: {n.2352.05: 2}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
  - write: {n.2352.05: 3}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - set: {n.in3: 0.5 V, n.in1: 1 V}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
  - write: {n.2352.05: 2}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - fault: {n.in1: open}
  - wait: 5 ms
  - expect: {n.7330.01: 500, n.do5.voltage: 0 V}
  - name: An override counts
    write: {n.2360.02: 5, n.2361.02: 2}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - write: {n.6240.05: 1}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
