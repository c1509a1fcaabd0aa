version: 1
name: A frequency input starts at 0.5 Hz, and its span at 0.1 Hz (Tables 6 and 11)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6110.01: 60, n.6110.08: 60, n.6112.08: 1}
  - name: In whole hertz the span cannot start at 0
    write: {n.7148.01: 0, n.7148.08: 0}
    abort: 0x06090032
  - write: {n.7148.01: 1, n.7120.01: 1}
  - name: In RPM it can, and on a digital input
    write: {n.2101.01: 1, n.7148.01: 0, n.6112.08: 10, n.7148.08: 0}
  # With one pulse a turn, 0.5 Hz is 30.0 RPM.
  - set: {n.in1: 0.5 Hz}
  - wait: 1 ms
  - expect: {n.7100.01: 300}
  - set: {n.in1: 0.4 Hz}
  - wait: 1 ms
  - expect: {n.7100.01: 0}
