version: 1
name: A counter restarts with a field value of 0, even behind a filter
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.in1: 1 kHz}
  - write: {n.61A0.01: 1, n.61A1.01: 100}
  # 1000 * (1 - 0.99^2000) is 1000.
  - wait: 2 s
  - name: A counter's setting means nothing to a frequency input
    write: {n.2105.01: 400}
  - expect: {n.7100.01: 1000}
    for: 10 ms
  - name: A new type
    write: {n.6110.01: 10001}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
    for: 398 ms
  # The first window's 400 pulses, a hundredth of them at first.
  - wait: 1 ms
  - expect: {n.7100.01: 4}
  - wait: 2 s
  - expect: {n.7100.01: 400}
  - name: The same window again
    write: {n.2105.01: 400}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
    for: 398 ms
