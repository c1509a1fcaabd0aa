version: 1
name: A voltage input reads millivolts in all four ranges
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - set: {n.in1: 1.2344 V, n.in2: 1.2346 V, n.in3: 3 V, n.in4: 4 V, n.in5: 4.5 V, n.ai6: 0.6 V}
  - wait: 1 ms
  # Table 8 gives three digits, and a value rounds to the nearest count.
  - read: {n.2102.01: 3, n.7100.01: 1234, n.7100.02: 1235, n.7100.03: 3000, n.7100.04: 4000,
           n.7100.05: 4500, n.7100.06: 600}
  - write: {n.2100.01: 0, n.2100.02: 1, n.2100.03: 3}
  - set: {n.in1: 750 mV, n.in2: 2.4 V, n.in3: 9.7 V}
  - wait: 1 ms
  - read: {n.7100.01: 750, n.7100.02: 2400, n.7100.03: 9700}
  # 48000 does not fit an INTEGER16.
  - set: {n.in3: 48 V}
  - wait: 1 ms
  - read: {n.7100.03: 32767}
  - set: {n.in3: open}
  - wait: 1 ms
  - read: {n.7100.03: 0}
