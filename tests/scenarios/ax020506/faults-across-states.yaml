version: 1
name: Faults are found in every state, are listed newest first, and outlast a reset of communication
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 2 V, n.in2: 2 V}
  - write: {n.20A0.01: 0x03, n.20B0.01: 0, n.20B0.02: 0, n.3010.03: 2, n.7341.03: 100}
  - nmt: stop
  - set: {n.in1: 0.1 V}
  - expect: {no-frame: "08A#*"}
    for: 20 ms
  - nmt: pre-operational
  - set: {n.in2: 4.9 V}
  - expect: {frame: "08A#01FF010201000000"}
    within: 11 ms
  - read: {n.1003.00: 2, n.1003.01: 0x0102FF01, n.1003.02: 0x0101FF00}
  - nmt: reset-communication
  - wait: 20 ms
  - expect: {n.1001: 1, n.1003.00: 2, n.out3: 100 mA +- 1 mA}
  - name: The error register stays set until the last one ends
    set: {n.in1: 2 V}
  - expect: {frame: "08A#000001*", n.1003.00: 1, n.1003.01: 0x0102FF01}
    within: 11 ms
  - name: A digital input is not checked
    write: {n.6112.02: 10}
  - expect: {frame: "08A#000000*", n.1003.00: 0}
    within: 1 ms
