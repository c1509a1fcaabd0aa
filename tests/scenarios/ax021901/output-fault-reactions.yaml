version: 1
name: An input in error gives the fault value or holds the last one
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.01: 0, n.2331.01: 0, n.2330.02: 0, n.2330.03: 0, n.2330.04: 0}
  - write: {n.2350.02: 2, n.2351.02: 5, n.6340.02: 0}
  - write: {n.2360.03: 2, n.2361.03: 5, n.7341.03: 321}
  - write: {n.2350.04: 2, n.2351.04: 5, n.6310.04: 1000, n.2340.04: 1}
  - set: {n.in1: 2.5 V, n.in2: 2.5 V, n.in3: 2.5 V}
  - nmt: start
  - wait: 5 ms
  - fault: {n.in1: open, n.in5: open}
  - wait: 1 ms
  - name: During the reaction delay the inputs just read 0 V
    expect: {n.7330.01: 0, n.7330.02: 750, n.7330.03: 750, n.7330.04: 0}
    for: 995 ms
  - expect: {n.7330.01: 500, n.7330.03: 321, n.7330.04: 1}
    within: 10 ms
  - set: {n.in2: 4.5 V}
  - expect: {n.7330.02: 750}
    for: 10 ms
  - write: {n.6250.04: 0, n.6260.04: 0}
  - expect: {n.7330.04: 1}
    for: 5 ms
  - write: {n.6250.04: 1}
  - wait: 1 ms
  - expect: {n.7330.04: 0}
  - fault: {n.in1: none, n.in5: none}
  - expect: {n.7330.01: 750, n.7330.02: 1500, n.7330.03: 750}
    within: 3 ms
