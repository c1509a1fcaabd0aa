version: 1
name: A ramp time is for the profile's highest current, or for 2 A under bus control
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 4.5 V}
  - wait: 10 ms
  # out1: 1500 mA in 1500 ms. out2: its breakpoint, 1800 mA, in 900 ms. out3's is not on its profile.
  - write: {n.3010.01: 1, n.3090.01: 500,
            n.3010.02: 1, n.3020.02: 1, n.3040.02: 1800, n.3080.02: 900, n.3090.02: 0,
            n.3010.03: 1, n.3040.03: 1800, n.3080.03: 750}
  - wait: 500 ms
  - expect: {n.out1: 500 mA +- 3 mA, n.out2: 1000 mA +- 3 mA, n.out3: 1000 mA +- 3 mA}
  - wait: 1010 ms
  - expect: {n.out1: 1500 mA +- 1 mA, n.out2: 1500 mA +- 1 mA}
  - set: {n.in1: 0.5 V}
  - expect: {n.7100.01: 500}
    within: 10 ms
  - wait: 100 ms
  - expect: {n.out1: 1200 mA +- 4 mA, n.out2: 0 mA +- 1 mA}      # 3 mA/ms; a time of 0 is a step
  - name: By default the bus is obeyed at once
    nmt: start
  - write: {n.7330.04: 400}
  - wait: 3 ms
  - expect: {n.out4: 400 mA +- 1 mA}
  - write: {n.30A0.04: 1, n.7330.04: 1000}
  - wait: 300 ms
  - expect: {n.out4: 800 mA +- 3 mA}       # 400 + 300 * 2000 / 1500
  - name: Being forced off is a step, and the way back a ramp
    nmt: stop
  - wait: 30 ms
  - expect: {n.out4: 0 mA +- 1 mA}
  - nmt: start
  - wait: 150 ms
  - expect: {n.out4: 200 mA +- 3 mA}
