version: 1
name: After a start, a closed switch trips its latch and a frequency is 0 for one window
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: on, n.in5: 5 kHz}
  - write: {n.6112.01: 10, n.3001.05: 11, n.3002.01: 0x10,
            n.6110.05: 60, n.3010.01: 5, n.3020.01: 4, n.30A0.01: 0, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - wait: 20 ms
  - name: Profile B holds its highest current below 2020h
    expect: {n.300C.01: 0x10, n.7100.05: 0, n.out1: 1500 mA +- 1 mA}
    for: 970 ms
  - name: 5000 Hz is inside the deadband
    expect: {n.7100.05: 5000, n.out1: 0 mA +- 1 mA}
    within: 50 ms
