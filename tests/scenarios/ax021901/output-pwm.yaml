version: 1
name: A PWM output leaves 25 kHz only if all four types allow it at a reset
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6310.02: 40, n.7323.02: 80, n.2330.02: 0, n.2320.02: 120}
  - set: {n.in2: 2.5 V, n.in3: 2.5 V}
  - write: {n.1010.01: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - nmt: start
  - wait: 5 ms
  - name: Half of 80 %, at 25 kHz because the other outputs regulate currents
    expect: {n.7330.02: 40, n.2370.02: 40, n.out2: 40 %, n.out2.frequency: 25 kHz}
  - write: {n.6310.01: 1000, n.6310.03: 40, n.6310.04: 1000, n.2320.01: 60, n.2320.03: 300, n.2330.03: 0}
  - wait: 5 ms
  - name: The type change left 1500 in 7323h.03, so the drive saturates
    expect: {n.7330.03: 750, n.out3: 100 %, n.out2.frequency: 25 kHz}
  - write: {n.7323.03: 100, n.1010.01: 0x65766173}
  - nmt: reset-node
  - wait: 2 ms
  - nmt: start
  - wait: 5 ms
  - name: Both run at the setting of the lowest PWM output
    expect: {n.out2.frequency: 120 Hz, n.out3.frequency: 120 Hz, n.out3: 50 %}
  - write: {n.2320.02: 400}
  - expect: {n.out2.frequency: 120 Hz}
    for: 5 ms
