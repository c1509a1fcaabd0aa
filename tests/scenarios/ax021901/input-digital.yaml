version: 1
name: Inputs 1 to 7 are active high as digital inputs, with hysteresis and debouncing
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6112.01: 10, n.6112.07: 10}
  - set: {n.in1: on, n.in7: on}
  # 2030h is 100 ms.
  - expect: {n.6020.01: 0, n.6020.07: 0}
    for: 98 ms
  - expect: {n.6020.01: 1, n.7100.01: 1, n.6020.07: 1}
    within: 3 ms
  # The level at the end of the debounce time counts, so a short gap goes unseen ...
  - set: {n.in1: off}
  - wait: 90 ms
  - set: {n.in1: on}
  - expect: {n.6020.01: 1}
    for: 200 ms
  # ... and a bounce does not start the time again.
  - set: {n.in1: off}
  - wait: 40 ms
  - set: {n.in1: on}
  - wait: 40 ms
  - set: {n.in1: off}
  - expect: {n.6020.01: 0}
    within: 21 ms
  # High from 3 V up, low from 2 V down.
  - write: {n.2030.01: 1}
  - set: {n.in1: 2.9 V}
  - expect: {n.6020.01: 0}
    for: 5 ms
  - set: {n.in1: 3 V}
  - expect: {n.6020.01: 1}
    within: 2 ms
  - set: {n.in1: 2.1 V}
  - expect: {n.6020.01: 1}
    for: 5 ms
  - set: {n.in1: 2 V}
  - expect: {n.6020.01: 0}
    within: 2 ms
  # The pull-down is built in, and a digital input has no span.
  - write: {n.2020.01: 1}
    abort: 0x06010002
  - set: {n.in1: open, n.in7: open}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  - expect: {n.6020.01: 0, n.6020.07: 0}
