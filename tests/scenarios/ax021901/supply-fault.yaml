version: 1
name: A supply outside 9-30 V is reported after a second, and ends operation
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - nmt: start
  - wait: 1 ms
  - expect: {n.5020: 24}
  - set: {n.supply: 9 V}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  - set: {n.supply: 8.9 V}
  - expect: {no-frame: "08A#*"}
    for: 999 ms
  - expect: {frame: "08A#0030010040*"}
    within: 1 ms
  - expect: {n.state: pre-operational, n.1003.01: 0x40003000}
  # It ends at 9.0 + 1.5 V.
  - set: {n.supply: 10.4 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 10.5 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  # A short excursion is not reported.
  - set: {n.supply: 31 V}
  - wait: 900 ms
  - set: {n.supply: 24 V}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  # With other settings: above 26 V for 50 ms, until 26 - 0.5 V.
  - write: {n.2602: 260, n.2611.01: 5, n.2612.01: 50}
  - set: {n.supply: 26.1 V}
  - expect: {no-frame: "08A#*"}
    for: 49 ms
  - expect: {frame: "08A#0030010020*"}
    within: 1 ms
  - set: {n.supply: 25.6 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 25.5 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - write: {n.2601: 261}
    abort: 0x06090031
  - write: {n.2602: 89}
    abort: 0x06090032
  - write: {n.2610.01: 0}
  - set: {n.supply: 40 V}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  # Below 7.5 V the unit is dead, and it boots when the supply returns.
  - set: {n.supply: 7.4 V}
  - wait: 1 ms
  - expect: {n.state: off}
  - set: {n.supply: 12 V}
  - expect: {frame: "70A#00"}
    within: 5 ms
