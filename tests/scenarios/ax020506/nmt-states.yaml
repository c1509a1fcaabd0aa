version: 1
name: Inputs control outputs without a master; the bus only while operational
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 4.5 V}
  - write: {n.3010.01: 1, n.30A0.01: 0, n.7330.02: 600, n.6310.03: 1000, n.3001.03: 1,
            n.6310.04: 1000, n.6202.01: 0x08, n.6200.01: 0x10}
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA, n.out2: 0 mA, n.300C.01: 0x04}
  - nmt: start
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA, n.out2: 600 mA +- 1 mA, n.300C.01: 0x1C}
  - nmt: stop
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA, n.out2: 0 mA +- 1 mA, n.300C.01: 0, n.7100.01: 4500}
  - nmt: pre-operational
  - wait: 40 ms
  - expect: {n.out1: 1500 mA +- 1 mA, n.out2: 0 mA +- 1 mA, n.300C.01: 0x04}
  - nmt: start
  - wait: 40 ms
  - expect: {n.out2: 600 mA +- 1 mA, n.300C.01: 0x1C}
