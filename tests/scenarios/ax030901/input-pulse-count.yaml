version: 1
name: Type 10000 counts pulses, and is back at 0 when they reach 2104h
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.6110.01: 10000}
  - set: {n.in1: 250 Hz}
  - wait: 3 ms
  - expect: {n.7100.01: 0}
  - wait: 1 ms
  - expect: {n.7100.01: 1}
  # 250 Hz * 3.996 s = 999, and the next pulse is the thousandth.
  - wait: 3992 ms
  - expect: {n.7100.01: 999}
  - wait: 4 ms
  - expect: {n.7100.01: 0}
  # 10 kHz * 0.123 s = 1230
  - set: {n.in1: 10 kHz}
  - wait: 123 ms
  - set: {n.in1: 0 Hz}
  - expect: {n.7100.01: 230}
    for: 1 s
  - name: a write restarts the count, and 0 never resets it
    write: {n.2104.01: 0}
  - set: {n.in1: 10 kHz}
  - wait: 3 s
  - expect: {n.7100.01: 30000}
  - wait: 1 s
  - expect: {n.7100.01: 32767}
