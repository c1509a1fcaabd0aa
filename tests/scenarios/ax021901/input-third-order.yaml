version: 1
name: The third-order filter steps every 10 ms with the coefficients of 2120h to 2127h
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2110.01: 0, n.2110.02: 0}
  - set: {n.in1: 0 V, n.in2: 0 V}
  - wait: 1 ms
  # Input 1 has the defaults: y = (120 x + 241 x1 + 120 x2 + 704 y1 - 164 y2) / 1024.
  # Input 2 uses the two that are 0 there: y = (x + 2 x3 + y3) / 4.
  - write: {n.2120.02: 2, n.2121.02: 1, n.2122.02: 0, n.2123.02: 0, n.2124.02: 2, n.2125.02: 0,
            n.2126.02: 0, n.2127.02: 1}
  - write: {n.61A0.01: 3, n.61A0.02: 3}
  - set: {n.in1: 4 V, n.in2: 4 V}
  - expect: {n.7100.01: 0, n.7100.02: 0}
    for: 9 ms
  # 120 * 4000 / 1024 = 468.75
  - wait: 1 ms
  - expect: {n.7100.01: 469, n.7100.02: 1000}
    for: 9 ms
  # (361 * 4000 + 704 * 468.75) / 1024 = 1732.4
  - wait: 1 ms
  - expect: {n.7100.01: 1732, n.7100.02: 1000}
  # (481 * 4000 + 704 * 1732.4 - 164 * 468.75) / 1024 = 2994.9
  - wait: 10 ms
  - expect: {n.7100.01: 2995, n.7100.02: 1000}
  # (4000 + 2 * 4000 + 1000) / 4
  - wait: 10 ms
  - expect: {n.7100.02: 3250}
  # At rest the defaults have a gain of 481 / (1024 - 704 + 164), so 4000 gives 3975.2.
  - wait: 1 s
  - expect: {n.7100.01: 3975, n.7100.02: 4000}
