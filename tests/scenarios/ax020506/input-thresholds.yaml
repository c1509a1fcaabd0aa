version: 1
name: An on/off input switches at its two thresholds, and ignores the polarity
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.6112.01: 20, n.6112.05: 20, n.6002.01: 0x3F}
  - set: {n.in1: 3.499 V, n.in5: 74.99 %}
  - expect: {n.6000.01: 0}
    for: 20 ms
  - set: {n.in1: 3.5 V, n.in5: 75 %}
  - wait: 10 ms
  - expect: {n.6000.01: 0x11, n.7100.01: 3500}
  - set: {n.in1: 1.501 V, n.in5: 25.01 %}
  - expect: {n.6000.01: 0x11}
    for: 20 ms
  - set: {n.in1: 1.5 V, n.in5: 25 %}
  - wait: 10 ms
  - expect: {n.6000.01: 0}
  - name: Equal thresholds are off at that value, and on above it
    write: {n.2002.01: 1500}
  - expect: {n.6000.01: 0}
    for: 20 ms
  - set: {n.in1: 1.501 V}
  - wait: 10 ms
  - expect: {n.6000.01: 0x01}
