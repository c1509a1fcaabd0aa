version: 1
name: DO5 blinks while any fault is active
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2352.05: 0, n.2340.05: 14, n.6240.05: 3}
  - nmt: start
  - fault: {n.in6: open}
  - expect: {n.do5.voltage: 0 V}
    for: 995 ms
  - expect: {n.do5.voltage: 24 V}
    within: 10 ms
  - expect: {n.do5.voltage: 24 V}
    for: 499 ms
  - wait: 1 ms
  - expect: {n.do5.voltage: 0 V}
    for: 499 ms
  - wait: 1 ms
  - expect: {n.do5.voltage: 24 V}
  - fault: {n.in6: none}
  - wait: 5 ms
  - expect: {n.do5.voltage: 0 V}
    for: 1 s
