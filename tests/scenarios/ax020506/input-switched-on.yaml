version: 1
name: An input that starts to measure between two samples does not jerk the output it controls
description: Profile B gives its highest current at a field value of 0, and none in the deadband.
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 2.5 V, n.in5: [5 kHz, 50 %]}
  - write: {n.6112.01: 0, n.3010.01: 1, n.3020.01: 4, n.30A0.01: 0,
            n.6110.05: 60, n.2090.01: 10, n.3020.02: 4, n.30A0.02: 0}
  - wait: 22 ms
  - write: {n.3010.02: 5, n.6112.01: 1}
  - expect: {n.out1: 0 mA, n.out2: 0 mA}
    for: 30 ms
  - name: Nor does one that changes from a frequency to a duty cycle
    write: {n.6110.05: 10000}
  - expect: {n.out2: 0 mA}
    for: 30 ms
