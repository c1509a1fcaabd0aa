version: 1
name: The span is checked once 2110h.01 is set
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - nmt: start
  - set: {n.in1: 6001 Hz}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  - write: {n.2110.01: 1}
  - expect: {no-frame: "08A#*"}
    for: 998 ms
  - expect: {frame: "08A#01F0010110000000"}
    within: 3 ms
  - expect: {n.1003.01: 0x1001F001, n.state: operational}
  # It ends at 6000 - 50.
  - set: {n.in1: 5951 Hz}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.in1: 5950 Hz}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - name: too slow, with a reaction
    write: {n.7120.01: 100, n.7148.01: 20, n.2112.01: 0, n.1029.03: 0}
  - set: {n.in1: 19 Hz}
  - expect: {frame: "08A#01F0010120000000"}
    within: 1 ms
  - expect: {n.1003.01: 0x2001F001, n.state: pre-operational}
  - set: {n.in1: 69 Hz}
  - expect: {n.1001: 1}
    for: 100 ms
  - set: {n.in1: 70 Hz}
  - expect: {n.1001: 0}
    within: 1 ms
