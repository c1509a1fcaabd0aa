version: 1
name: The example bench works without a master
bench: ../../../configs/ax020506.yaml
steps:
  - set: {quad.in1: 3.6 V, quad.in2: on}
  - wait: 400 ms
  - expect: {quad.out1: 900 mA +- 1 mA, quad.out2: 0 mA, quad.out5: 24 V}    # 300 + 1200 * 900 / 1800
  - set: {quad.in1: 0.5 V, quad.in2: off}
  - wait: 400 ms
  - expect: {quad.out1: 0 mA +- 1 mA, quad.out2: 1500 mA +- 1 mA, quad.out5: 24 V}
  - fault: {quad.in1: open}
  - wait: 1100 ms
  - expect: {quad.1003.01: 0x0101FF00, quad.out2: 0 mA +- 1 mA, quad.out5: 0 V}
