version: 1
name: 7330h is the logic state, and 2370h what the polarity makes of it (Table 11)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6310.01: 1000, n.6310.02: 1000, n.6310.03: 1000, n.6310.04: 1000}
  - write: {n.2340.01: 1, n.2340.02: 1, n.2340.03: 1, n.2340.04: 1, n.2341.02: 1, n.2341.03: 1, n.2341.04: 1}
  - write: {n.6240.02: 1, n.6240.03: 2, n.6240.04: 3, n.2223.04: 200}
  - name: Not even an inverse output is on before the node is operational
    expect: {n.2370.02: 0}
    for: 5 ms
  - nmt: start
  - wait: 2 ms
  - expect: {n.2370.01: 0, n.2370.02: 1, n.2370.03: 0, n.2370.04: 0, n.7330.02: 0, n.out2.voltage: 24 V}
  - write: {n.6220.01: 1}
  - wait: 1 ms
  - expect: {n.2370.01: 1, n.2370.02: 0, n.2370.03: 1, n.2370.04: 1, n.7330.02: 1}
    for: 199 ms
  - wait: 1 ms
  - expect: {n.2370.04: 0, n.7330.04: 1}
    for: 199 ms
  - wait: 1 ms
  - expect: {n.2370.04: 1}
  - write: {n.6220.01: 0}
  - wait: 1 ms
  - expect: {n.2370.01: 0, n.2370.02: 1, n.2370.03: 1, n.2370.04: 0, n.7330.03: 0}
    for: 500 ms
  - name: The second press releases the latch
    write: {n.6220.01: 1}
  - wait: 1 ms
  - expect: {n.2370.03: 0, n.7330.03: 1}
  - name: An override bypasses the polarity; constant 2 is always true
    write: {n.2360.02: 5, n.2361.02: 2}
  - wait: 1 ms
  - expect: {n.2370.02: 1}
  - name: So does being disabled
    write: {n.6220.01: 0, n.2350.02: 5, n.2351.02: 2}
  - wait: 1 ms
  - expect: {n.2370.02: 0}
