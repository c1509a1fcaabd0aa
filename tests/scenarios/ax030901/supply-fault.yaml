version: 1
name: The supply checks have their own bits, delays and clear thresholds
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - nmt: start
  # All checks are off from the factory, and the reading is not capped.
  - set: {n.supply: 55 V}
  - expect: {no-frame: "08A#*"}
    for: 6 s
  - expect: {n.5000.01: 55, n.5040.02: 550, n.5040.03: 550}
  # Bit 1: above 50 V for 5 s, until below 48 V.
  - write: {n.5050.01: 2}
  - expect: {no-frame: "08A#*"}
    for: 4999 ms
  - expect: {frame: "08A#0031010010*"}
    within: 1 ms
  - expect: {n.state: operational, n.1003.01: 0x10003100}
  - set: {n.supply: 48 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 47.9 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - set: {n.supply: 8.9 V}
  - expect: {no-frame: "08A#*"}
    for: 6 s
  # Bit 2: below 9 V, until above 12 V. 1029h.06 decides the state.
  - set: {n.supply: 9 V}
  - write: {n.5050.01: 4, n.5051.03: 0, n.1029.06: 0}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 8.9 V}
  - expect: {frame: "08A#0031010020*"}
    within: 1 ms
  - expect: {n.state: pre-operational}
  - set: {n.supply: 12 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.supply: 12.1 V}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  # The thresholds keep their order: 9 <= 12 <= 48 <= 50 V.
  - write: {n.5041.03: 121}
    abort: 0x06090031
  - write: {n.5042.03: 89}
    abort: 0x06090032
  - write: {n.5042.03: 481}
    abort: 0x06090031
  - write: {n.5042.02: 119}
    abort: 0x06090032
  - write: {n.5042.02: 501}
    abort: 0x06090031
  - write: {n.5041.02: 479}
    abort: 0x06090032
  - write: {n.5050.01: 8}
    abort: 0x06090031
