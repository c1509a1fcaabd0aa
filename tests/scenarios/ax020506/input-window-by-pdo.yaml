version: 1
name: A master may send the measuring window cyclically
bench: ../../benches/ax020506.yaml
steps:
  - write: [{n.1402.01: 0x8000040A, n.1602.01: 0x20900110, n.1602.00: 1}, {n.1402.01: 0x40A, n.6110.05: 60}]
  - set: {n.in5: 250 Hz}
  - nmt: start
  - repeat: 4
    steps:
      - send: "40A#C800"       # 200 ms, which hold 50 pulses
      - wait: 50 ms
  - read: {n.2090.01: 200, n.7100.05: 250}
