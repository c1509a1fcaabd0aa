version: 1
name: Type 10002 holds the milliseconds that the last 2106h pulses took
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.6110.01: 10002}
  - set: {n.in1: 4 kHz}
  - expect: {n.7100.01: 0}
    for: 249 ms
  # 1000 / 4000 Hz = 0.250 s
  - wait: 1 ms
  - expect: {n.2102.01: 3, n.7100.01: 250}
  # 400 pulses in 100 ms, and the other 600 in 600 ms.
  - wait: 100 ms
  - set: {n.in1: 1 kHz}
  - expect: {n.7100.01: 250}
    for: 599 ms
  - wait: 1 ms
  - expect: {n.7100.01: 700}
  # Without pulses no batch ends.
  - set: {n.in1: 0 Hz}
  - expect: {n.7100.01: 700}
    for: 2 s
  # 50 / 300 Hz = 166.7 ms
  - write: {n.2106.01: 50}
  - set: {n.in1: 300 Hz}
  - wait: 167 ms
  - expect: {n.7100.01: 167}
    for: 2 s
  - write: {n.2106.01: 0}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
    for: 1 s
