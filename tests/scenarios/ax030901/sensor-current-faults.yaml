version: 1
name: A wrong sensor current is channel 2's fault, and suspends the check of channel 1
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.in1: 1 kHz, n.in1.current: 5 mA}
  - write: {n.7120.01: 100, n.7148.01: 20, n.2110.01: 1, n.2112.01: 200, n.2110.02: 1}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  # A broken wire also gives 0 Hz, which is not reported.
  - fault: {n.in1: open}
  - expect: {no-frame: "08A#*"}
    for: 998 ms
  - expect: {frame: "08A#01F0010220000000"}
    within: 3 ms
  - expect: {n.1003.00: 1, n.1003.01: 0x2002F001}
    for: 2 s
  - name: mended but standing still, so channel 1's delay starts now
    set: {n.in1: 0 Hz}
  - fault: {n.in1: none}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - expect: {no-frame: "08A#*"}
    for: 197 ms
  - expect: {frame: "08A#01F0010120000000"}
    within: 3 ms
  - name: above 20 mA, and channel 1 does not clear meanwhile
    write: {n.2112.02: 0, n.2111.02: 2}
  - set: {n.in1: 1 kHz, n.in1.current: 21 mA}
  - expect: {frame: "08A#01F0010210000000"}
    within: 1 ms
  # It ends at 20 - 2.
  - set: {n.in1.current: 19 mA}
  - expect: {n.1003.00: 2}
    for: 100 ms
  - set: {n.in1.current: 18 mA}
  - expect: {n.1003.00: 0}
    within: 1 ms
  - name: math reads the input as 0 during the fault
    write: {n.4100.01: 2, n.4101.01: 1, n.4000.01: 1}
  - wait: 1 ms
  - expect: {n.4030.01: 1000}
  - set: {n.in1.current: 25 mA}
  - wait: 1 ms
  - expect: {n.7100.01: 1000, n.4030.01: 0}
