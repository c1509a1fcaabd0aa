version: 1
name: An analog input interrupts once it has moved by more than its delta
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.6423: 1, io.6421.01: 0x04, io.6426.01: 100}
  - nmt: start
  - wait: 5 ms
  # At 1 mV a millisecond: 101, 202, ... 909 mV.
  - set: {io.ai1: {ramp: {from: 0 V, to: 1 V, over: 1 s}}}
  - expect: {frame: "285#*"}
    count: 9
    for: 1100 ms
  - write: {io.6421.02: 0x18, io.6427.02: 50, io.6428.02: 500}
  - set: {io.ai2: 0.5 V}
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai2: 0.501 V}
  - expect: {frame: "285#....F501*"}
    within: 1 ms
  - set: {io.ai2: 0.451 V}
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai2: 0.45 V}
  - expect: {frame: "285#....C201*"}
    within: 1 ms
