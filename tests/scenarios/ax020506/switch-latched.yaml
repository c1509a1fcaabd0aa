version: 1
name: A latched output toggles each time its control comes on, and ignores the polarity
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.6112.01: 10, n.3001.05: 11, n.3002.01: 0x11, n.6202.01: 0x11, n.6310.01: 1000}
  - nmt: start
  - expect: {n.300C.01: 0}
    for: 20 ms
  - set: {n.in1: on}
  - expect: {n.300C.01: 0x10}
    within: 10 ms
  - set: {n.in1: off}
  - expect: {n.300C.01: 0x10}
    for: 20 ms
  - set: {n.in1: on}
  - expect: {n.300C.01: 0}
    within: 10 ms
  - name: A bit from the bus toggles it too, however briefly it is set
    send: ["30A#01", "30A#00"]
  - wait: 1 ms
  - expect: {n.300C.01: 0x01}
  - send: ["30A#01", "30A#01"]
  - wait: 1 ms
  - expect: {n.300C.01: 0}
    for: 20 ms
