version: 1
name: A frequency is the pulses of the last whole window, divided by its length
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in5: 1234 Hz, n.in6: 12 kHz}
  - write: {n.6110.05: 60, n.6110.06: 60, n.2090.02: 100, n.61A0.05: 1, n.61A1.05: 10}
  - expect: {n.7100.06: 0}
    for: 99 ms
  - wait: 1 ms
  - expect: {n.7100.06: 10000}
  - expect: {n.7100.05: 0}
    for: 899 ms
  - wait: 1 ms
  - name: The filter is ignored
    expect: {n.7100.05: 1234}
  # 10 ms hold 12.34 pulses: the windows count 12, 12 and 13.
  - write: {n.2090.01: 10}
  - wait: 10 ms
  - expect: {n.7100.05: 1200}
    for: 19 ms
  - wait: 1 ms
  - expect: {n.7100.05: 1300}
  - name: Writing the same length again restarts the window
    write: {n.2090.01: 100}
  - wait: 60 ms
  - set: {n.in5: 500 Hz}
  - write: {n.2090.01: 100}
  - expect: {n.7100.05: 1300}
    for: 99 ms
  - wait: 1 ms
  - expect: {n.7100.05: 500}
