version: 1
name: An input outside its span faults after 2112h, and recovers past 2111h
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - set: {n.in1: 1 V, n.in2: 1 V, n.in3: 1 V, n.in4: 1 V, n.in5: 1 V, n.in6: 1 V, n.in7: 4.8 V}
  - write: {n.2112.07: 50}
  - nmt: start
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - name: A short excursion is forgotten
    set: {n.in7: 4.801 V}
  - wait: 45 ms
  - set: {n.in7: 4 V}
  - wait: 1 ms
  - set: {n.in7: 4.801 V}
  - expect: {no-frame: "08A#*"}
    for: 49 ms
  - expect: {frame: "08A#01F0010720000000", n.1003.01: 0x2007F001, n.state: operational}
    within: 2 ms
  - name: It ends at 4800 - 100 mV
    set: {n.in7: 4.701 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.in7: 4.7 V}
  - expect: {frame: "08A#000000*", n.1001: 0}
    within: 1 ms
  - name: Below 200 mV, until 200 + 100 mV; 1029h.03 picks the state
    write: {n.1029.03: 0}
  - set: {n.in7: 0.199 V}
  - expect: {frame: "08A#01F0010740000000", n.state: pre-operational}
    within: 51 ms
  - set: {n.in7: 0.299 V}
  - expect: {n.1001: 1}
    for: 100 ms
  - set: {n.in7: 0.3 V}
  - expect: {n.1001: 0}
    within: 1 ms
  - write: {n.2110.07: 0}
  - set: {n.in7: 0 V}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
