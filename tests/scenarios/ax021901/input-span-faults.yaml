version: 1
name: An input outside its span is reported after the delay, until it is back by the hysteresis
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - nmt: start
  # The span is 200 to 4800 mV, ends included.
  - set: {n.in1: 4.8 V, n.in2: 0.2 V}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  # The flag must last 2112h, 1000 ms, without a break.
  - set: {n.in1: 4.801 V}
  - wait: 900 ms
  - set: {n.in1: 4.7 V}
  - wait: 1 ms
  - set: {n.in1: 4.801 V}
  - expect: {no-frame: "08A#*"}
    for: 998 ms
  - expect: {frame: "08A#01F0010120000000"}
    within: 3 ms
  - read: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x2001F001}
  - expect: {n.state: operational}
  # It drops at 4800 - 100.
  - set: {n.in1: 4.701 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.in1: 4.7 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - read: {n.1001: 0, n.1003.00: 0}
  - name: below the span, with other settings
    write: {n.2112.02: 50, n.2111.02: 300, n.7148.02: 400}
  - expect: {no-frame: "08A#*"}
    for: 48 ms
  - expect: {frame: "08A#01F0010240000000"}
    within: 3 ms
  - set: {n.in2: 0.699 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.in2: 0.7 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - name: switching the check off ends its fault
    set: {n.in2: 0 V}
  - wait: 60 ms
  - write: {n.2110.02: 0}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - expect: {n.1001: 0}
    for: 2 s
