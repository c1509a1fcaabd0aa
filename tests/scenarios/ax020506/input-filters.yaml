version: 1
name: The moving and the repeating average work on the 10 ms samples
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in3: 1 V}
  - name: Wait for a sample
    expect: {n.7100.03: 1000}
    within: 10 ms
  - write: {n.61A0.01: 1, n.61A1.01: 4, n.61A0.02: 2, n.61A1.02: 3, n.61A0.03: 1, n.61A1.03: 0}
  - set: {n.in1: 4 V, n.in2: 1 V, n.in3: 3 V}
  - wait: 10 ms
  - expect: {n.7100.01: 1000, n.7100.02: 0, n.7100.03: 3000}     # 4000 / 4; a constant of 0 acts as 1
  - set: {n.in2: 2 V}
  - wait: 10 ms
  - expect: {n.7100.01: 1750, n.7100.02: 0}                      # 1000 + 3000 / 4
  - set: {n.in2: 4.5 V}
  - wait: 10 ms
  - expect: {n.7100.01: 2313, n.7100.02: 2500}                   # 1750 + 2250 / 4; 7500 / 3
  - expect: {n.7100.02: 2500}
    for: 29 ms
  - wait: 1 ms
  - expect: {n.7100.02: 4500}
  - name: The moving average keeps fractions, and so arrives
    expect: {n.7100.01: 4000}
    within: 400 ms
