version: 1
name: A late RPDO or heartbeat is reported and leaves the node pre-operational
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.1400.05: 100}
  - nmt: start
  # The event timer, then the 1000 ms of 2612h.03.
  - expect: {no-frame: "08A#*", n.state: operational}
    for: 1095 ms
  - expect: {frame: "08A#0081010000000000", n.state: pre-operational}
    within: 10 ms
  - read: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x00008100}
  - nmt: start
  - send: "20A#0000000000000000"
  - expect: {frame: "08A#000000*", n.1001: 0, n.1003.00: 0}
    within: 2 ms
  - name: 2610h.03 switches the check off
    write: {n.2610.03: 0}
  - expect: {no-frame: "08A#*", n.state: operational}
    for: 1500 ms
  - name: Node 5 should beat every 200 ms, and 1029h.01 asks for a stop
    write: {n.1016.01: 0x000500C8, n.1029.01: 2}
  - send: "705#05"
  - expect: {n.state: operational}
    for: 195 ms
  - expect: {n.state: stopped, n.1003.01: 0x80058130}
    within: 10 ms
