version: 1
name: The guide's coil driver follows its input, reports a broken wire and reloads its span
bench: {nodes: {n: {device: ../../../docs/examples/coil-driver.yaml, id: 5}}}
steps:
  - set: {n.in1: 2.5 V, n.in2: 0.5 V}
  - nmt: start
  # (2500 - 500) / (4500 - 500) * 2000 mA = 1000 mA, after half of the 500 ms ramp.
  - wait: 300 ms
  - expect: {frame: "185#C409F401E8030000"}
    within: 100 ms
  - fault: {n.in1: open}
  - expect: {frame: "085#01F0010140*", n.out1: 0 mA +- 1 mA}
    within: 150 ms
  - write: {n.7148.02: 4801}
    abort: 0x06090031
  - write: {n.6110.02: 50}
  - read: {n.7148.02: 3000, n.7149.02: 21000}
