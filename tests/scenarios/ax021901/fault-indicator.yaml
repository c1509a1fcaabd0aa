version: 1
name: Output 5 can show that the unit has a fault
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.2340.05: 14, n.2352.05: 0, n.1029.06: 1, n.2612.01: 0}
  - nmt: start
  - wait: 50 ms
  - expect: {n.out5.current: 0 A}
  # 32 V across the nominal 12 Ohm.
  - set: {n.supply: 32 V}
  - wait: 50 ms
  - expect: {n.1001: 1, n.out5.current: 2.67 A +- 0.05 A}
  - set: {n.supply: 24 V}
  - wait: 50 ms
  - expect: {n.1001: 0, n.out5.current: 0 A}
  # No other block can use that source.
  - write: {n.2340.01: 14}
    abort: 0x06090031
