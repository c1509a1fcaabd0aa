version: 1
name: Late RPDOs, heartbeats and guarding are reported, and 1029h.01 picks the state
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2110.01: 0, n.2110.02: 0, n.2110.03: 0, n.2110.04: 0, n.2110.05: 0, n.2110.06: 0,
            n.2110.07: 0}
  - name: An RPDO is timed only while operational
    write: {n.1403.05: 100}
  - expect: {no-frame: "08A#*"}
    for: 200 ms
  - nmt: start
  - expect: {no-frame: "08A#*"}
    for: 98 ms
  - expect: {frame: "08A#0081010000000000", n.state: operational}
    within: 4 ms
  - read: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x00008100}
  - send: "50A#0000"
  - expect: {frame: "08A#000000*", n.1001: 0, n.1003.00: 0}
    within: 2 ms
  - name: Node 5 should beat every 200 ms, once it has been heard
    write: {n.1403.05: 0, n.1016.04: 0x000500C8, n.1029.01: 0}
  - expect: {no-frame: "08A#*"}
    for: 500 ms
  - send: "705#05"
  - expect: {n.state: operational}
    for: 198 ms
  - expect: {frame: "08A#3081010580000000", n.state: pre-operational, n.1003.01: 0x80058130}
    within: 4 ms
  - send: "705#05"
  - expect: {frame: "08A#000000*", n.1001: 0}
    within: 2 ms
  - name: Guarding with a life time of 3 * 50 ms; the EMCY goes out before the node stops
    write: {n.1016.04: 0, n.100C: 50, n.100D: 3, n.1029.01: 2}
  - send: "70A#R"
  - expect: {frame: "70A#7F"}
  - expect: {n.state: pre-operational}
    for: 148 ms
  - expect: {frame: "08A#3081010010000000", n.state: stopped, n.1003.01: 0x10008130}
    within: 4 ms
