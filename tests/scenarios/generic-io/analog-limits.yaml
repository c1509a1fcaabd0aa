version: 1
name: An analog input interrupts at or above its upper limit, and below its lower one
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - set: {io.ai1: 2 V}
  - write: {io.6423: 1, io.6421.01: 0x03, io.6424.01: 4000, io.6425.01: 1000}
  - nmt: start
  - wait: 5 ms
  - ramp: {io.ai1: 3.999 V}
    over: 10 ms
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai1: 4 V}
  - expect: {frame: "285#A00F*"}
    within: 1 ms
  - set: {io.ai1: 1 V}
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai1: 0.999 V}
  - expect: {frame: "285#E703*"}
    within: 1 ms
  - name: With a delta as well, both must hold
    write: {io.6421.01: 0x07, io.6426.01: 100}
  - set: {io.ai1: 0.9 V}
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai1: 2 V}
  - expect: {no-frame: "285#*"}
    for: 5 ms
  - set: {io.ai1: 0.5 V}
  - expect: {frame: "285#F401*"}
    within: 1 ms
