version: 1
name: The example bench moves its cylinder both ways, and stops on a broken wire
bench: ../../../configs/ax021901.yaml
steps:
  - nmt: start
  - expect: {valve.out1: 0 mA, valve.out2: 0 mA, valve.1001: 0, lift.position: 0 mm}
    for: 2 s
  # 40 L/min into a bore of 63 mm is 214 mm/s, so the stroke takes 3.7 s.
  - set: {valve.in1: 4.5 V}
  - expect: {valve.out1: 1500 mA +- 1 mA, valve.7130.02: 8000}
    within: 4.2 s
  - set: {valve.in1: 0.5 V}
  - expect: {valve.out2: 1500 mA +- 1 mA, lift.position: below 700 mm}
    within: 1.5 s
  - fault: {valve.in1: open}
  - expect: {valve.1001: 1, valve.out1: 0 mA +- 1 mA, valve.out2: 0 mA +- 1 mA}
    within: 1.1 s
