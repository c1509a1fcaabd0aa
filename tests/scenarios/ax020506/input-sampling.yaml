version: 1
name: Inputs are read every 10 ms, so a shorter pulse between two readings is missed
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.6112.02: 10}
  - set: {n.in1: 1 V}
  - expect: {n.7100.01: 1000}
    within: 10 ms
  - set: {n.in1: 2 V, n.in2: on}
  - expect: {n.7100.01: 1000, n.6000.01: 0}
    for: 9 ms
  - wait: 1 ms
  - expect: {n.7100.01: 2000, n.6000.01: 0x02}
  - set: {n.in1: 4 V, n.in2: off}
  - wait: 8 ms
  - set: {n.in1: 2 V, n.in2: on}
  - expect: {n.7100.01: 2000, n.6000.01: 0x02}
    for: 30 ms
