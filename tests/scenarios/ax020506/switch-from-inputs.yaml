version: 1
name: A digital output follows an input's thresholds, or its digital state
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3001.05: 1, n.6310.01: 1000, n.3001.01: 12, n.6200.01: 0x11}
  - nmt: start
  - set: {n.in1: 3 V, n.in2: on}
  - expect: {n.300C.01: 0}
    for: 20 ms
  - name: The thresholds act in normal mode too
    set: {n.in1: 3.5 V}
  - expect: {n.300C.01: 0x10, n.6000.01: 0}
    within: 10 ms
  - set: {n.in1: 1.6 V}
  - expect: {n.300C.01: 0x10}
    for: 20 ms
  - set: {n.in1: 1.5 V}
  - expect: {n.300C.01: 0}
    within: 10 ms
  - name: Digital Input 2 is off unless its mode is digital
    write: {n.6112.02: 20}
  - wait: 10 ms
  - expect: {n.300C.01: 0, n.6000.01: 0x02}
  - write: {n.6112.02: 10}
  - wait: 12 ms
  - expect: {n.300C.01: 0x01, n.out1: 24 V}
