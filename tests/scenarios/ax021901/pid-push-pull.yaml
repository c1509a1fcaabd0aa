version: 1
name: One PID loop acts over the target and another below it
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # P = 1.0 e, and I adds 0.1 e a cycle.
  - write: {n.7450.03: 10, n.7452.03: 100, n.2452.03: 0, n.7450.04: 10, n.7452.04: 100,
            n.2452.04: 0}
  - write: {n.2457.03: 1, n.2457.04: 2}
  - write: {n.2500.01: 500, n.2500.02: 700}
  - write: {n.2453.03: 1, n.2454.03: 6, n.2455.03: 1, n.2456.03: 7}
  - write: {n.2453.04: 1, n.2454.04: 6, n.2455.04: 1, n.2456.04: 7}
  # 20 % over: 20 + 2 %, then 20 + 4 %.
  - wait: 10 ms
  - expect: {n.2460.03: 220, n.2460.04: 0}
  - wait: 10 ms
  - expect: {n.2460.03: 240, n.2460.04: 0}
  # On target, the integral term holds.
  - write: {n.2500.02: 500}
  - wait: 10 ms
  - expect: {n.2460.03: 40, n.2460.04: 0}
  # 2 % below: the first is off at once, despite its sum. The second gives 2 + 0.2 %.
  - write: {n.2500.02: 480}
  - wait: 10 ms
  - expect: {n.2460.03: 0, n.2460.04: 22}
