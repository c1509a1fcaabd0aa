version: 1
name: The bus sets a current of up to 2 A, as far as supply and load allow
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.7330.01: 750, n.7330.02: 3000, n.7330.03: -5}
  - wait: 10 ms
  - expect: {n.out1: 750 mA +- 1 mA, n.out2: 2 A +- 1 mA, n.out3: 0 mA}
  - read: {n.30C0.01: 750, n.30C0.02: 2000, n.30C0.03: 0, n.7330.02: 3000, n.7330.03: -5}
  - set: {n.supply: 10.5 V}
  - wait: 50 ms
  - read: {n.30C0.02: 1500}          # 10.5 V / 7 Ohm
  - expect: {no-frame: "08A#*"}
    for: 1100 ms
