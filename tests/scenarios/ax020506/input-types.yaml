version: 1
name: Each sensor type has its unit, and stops at 0 and at its top
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.6110.02: 42, n.6110.03: 51, n.6110.04: 52}
  - set: {n.in1: 2.3456 V, n.in2: 7.5 V, n.in3: 2 mA, n.in4: 12.345 mA, n.in5: 33.33 %}
  - wait: 10 ms
  - read: {n.7100.01: 2346, n.7100.02: 7500, n.7100.03: 2000, n.7100.04: 12345, n.7100.05: 3333}
  - set: {n.in1: 7 V, n.in2: 12 V, n.in3: 25 mA, n.in4: 25 mA, n.in5: 100 %}
  - wait: 10 ms
  - read: {n.7100.01: 5000, n.7100.02: 10000, n.7100.03: 20000, n.7100.04: 20000, n.7100.05: 10000}
  - set: {n.in1: -1 V}
  - wait: 10 ms
  - read: {n.7100.01: 0}
  - name: An unused or digital input reads 0, whatever its offset
    write: {n.7124.02: 7, n.7124.03: 7, n.6112.02: 0, n.6112.03: 10}
  - wait: 10 ms
  - read: {n.7100.02: 0, n.7130.02: 0, n.7100.03: 0, n.7130.03: 0}
