version: 1
name: The two averages follow Equations 1 and 2
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.in1: 1 kHz}
  - wait: 1 ms
  - write: {n.61A0.01: 1, n.61A1.01: 4}
  - set: {n.in1: 3 kHz}
  # 3000 - 2000 * 0.75^k after k ms.
  - wait: 1 ms
  - expect: {n.7100.01: 1500}
  - wait: 1 ms
  - expect: {n.7100.01: 1875}
  - wait: 28 ms
  - expect: {n.7100.01: 3000}
  # (3 * 2000 + 400) / 4
  - write: {n.61A0.01: 2}
  - set: {n.in1: 2 kHz}
  - wait: 3 ms
  - expect: {n.7100.01: 3000}
  - set: {n.in1: 400 Hz}
  - wait: 1 ms
  - expect: {n.7100.01: 1600}
    for: 3 ms
  # A write drops the three samples so far.
  - write: {n.61A1.01: 4}
  - set: {n.in1: 800 Hz}
  - expect: {n.7100.01: 1600}
    for: 3 ms
  - wait: 1 ms
  - expect: {n.7100.01: 800}
  - write: {n.61A0.01: 3}
    abort: any
