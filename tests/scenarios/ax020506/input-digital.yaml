version: 1
name: A digital input has an active level and a polarity
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.6112.01: 10, n.6112.06: 10}
  - set: {n.in1: 2.9 V, n.in2: 5 V}
  - expect: {n.6000.01: 0}
    for: 10 ms
  - set: {n.in1: 3 V, n.in6: on}
  - wait: 10 ms
  - expect: {n.6000.01: 0x21}
  - set: {n.in1: 2.1 V}
  - expect: {n.6000.01: 0x21}
    for: 10 ms
  - set: {n.in1: 2 V, n.in6: open}
  - wait: 10 ms
  - expect: {n.6000.01: 0}
  - name: Active low; an open pin is inactive at either level
    write: {n.2000.01: 0x1E}
  - wait: 10 ms
  - expect: {n.6000.01: 0x01}
  - set: {n.in1: on, n.in6: off}
  - wait: 10 ms
  - expect: {n.6000.01: 0x20}
  - name: The polarity acts only on digital inputs
    write: {n.6002.01: 0xFF}
  - wait: 10 ms
  - read: {n.6000.01: 0x01, n.6002.01: 0xFF}
  - write: {n.6112.01: 1}
  - wait: 1 ms
  - expect: {n.6000.01: 0}
