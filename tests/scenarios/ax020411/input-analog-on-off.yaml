version: 1
name: Mode 20 switches at the scaling points, and mode 0 reads nothing
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6112.02: 20, n.7120.02: 1000, n.7122.02: 3000, n.2010.02: 1, n.2112.02: 0}
  - name: As a source it gives the state, which runs from 0 to 1
    write: {n.2340.01: 2, n.2341.01: 2, n.7320.01: 0, n.7322.01: 1, n.2330.01: 0, n.2331.01: 0}
  - nmt: start
  - set: {n.in2: 2.999 V}
  - wait: 1 ms
  - expect: {n.6020.02: 0, n.7100.02: 2999, n.7330.01: 300}
  - set: {n.in2: 3 V}
  - wait: 1 ms
  - expect: {n.6020.02: 1, n.7330.01: 1500}
  - set: {n.in2: 1.001 V}
  - wait: 1 ms
  - expect: {n.6020.02: 1}
  - set: {n.in2: 1 V}
  - wait: 1 ms
  - expect: {n.6020.02: 0}
  - name: Its span is still checked
    set: {n.in2: 5 V}
  - expect: {frame: "08A#01F0010220*", n.7330.01: 500}
    within: 1 ms
  - write: {n.6112.02: 0}
  - wait: 1 ms
  - expect: {n.6020.02: 0, n.7100.02: 0, n.7130.02: 0, n.1001: 0, n.7330.01: 0}
