version: 1
name: Type 10001 holds the pulses of the last whole window of 2105h ms
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.6110.01: 10001}
  - set: {n.in1: 100 Hz}
  - expect: {n.7100.01: 0}
    for: 499 ms
  # 100 Hz * 0.5 s
  - wait: 1 ms
  - expect: {n.7100.01: 50}
  # 100 Hz * 0.2 s + 1000 Hz * 0.3 s
  - wait: 200 ms
  - set: {n.in1: 1 kHz}
  - expect: {n.7100.01: 50}
    for: 299 ms
  - wait: 1 ms
  - expect: {n.7100.01: 320}
  - name: no pulse is lost between windows, so 2.5 a window count as 2 and 3
    write: {n.2105.01: 100}
  - set: {n.in1: 25 Hz}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
  - wait: 99 ms
  - expect: {n.7100.01: 2}
  - wait: 100 ms
  - expect: {n.7100.01: 3}
  - write: {n.2105.01: 0}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
    for: 1 s
