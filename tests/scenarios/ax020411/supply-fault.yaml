version: 1
name: A supply outside 8-35 V is reported at once, and the state stays
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - nmt: start
  - wait: 1 ms
  - expect: {n.5020: 24}
  - set: {n.supply: 35 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 35.1 V}
  - expect: {frame: "08A#0030010020*"}
    within: 1 ms
  - expect: {n.state: operational, n.1003.01: 0x20003000}
  # It ends at 35 - 5 V.
  - set: {n.supply: 30.1 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 30 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  # Below 12 V, until 12 + 5 V.
  - write: {n.5022: 12}
  - set: {n.supply: 11.9 V}
  - expect: {frame: "08A#0030010040*"}
    within: 1 ms
  - set: {n.supply: 16.9 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 17 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  # One fault ends the other, however wide the hysteresis.
  - write: {n.5024: 30}
  - set: {n.supply: 11 V}
  - wait: 1 ms
  - expect: {n.1003.01: 0x40003000}
  - set: {n.supply: 36 V}
  - wait: 1 ms
  - expect: {n.1003.00: 1, n.1003.01: 0x20003000}
  - write: {n.5021: 0}
  - wait: 1 ms
  - expect: {n.1001: 0}
  - write: {n.5022: 36}
    abort: 0x06090031
  - write: {n.5023: 11}
    abort: 0x06090032
