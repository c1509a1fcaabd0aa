version: 1
name: The communication errors of Table 21 act through 1029h.01
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.1016.04: 0x000500C8}      # node 5, every 200 ms
  - nmt: start
  - name: Monitoring starts with the first heartbeat
    expect: {no-frame: "08A#*"}
    for: 500 ms
  - send: "705#05"
  - expect: {no-frame: "08A#*"}
    for: 195 ms
  - expect: {frame: "08A#3081010580000000", n.state: pre-operational, n.1003.01: 0x80058130}
    within: 10 ms
  - send: "705#05"
  - expect: {frame: "08A#000000*", n.1003.00: 0, n.state: pre-operational}
  - name: Life guarding
    write: {n.1016.04: 0, n.100C: 50, n.100D: 2, n.1029.01: 2}
  - send: "70A#R"
  - expect: {no-frame: "08A#*"}
    for: 95 ms
  - expect: {frame: "08A#3081010010000000", n.state: stopped, n.1003.01: 0x10008130}
    within: 10 ms
  - nmt: start
  - send: "70A#R"
  - name: A write to an RPDO's timer starts its time anew
    write: {n.100C: 0, n.1029.01: 1, n.1400.05: 100}
  - wait: 80 ms
  - write: {n.1400.05: 100}
  - expect: {no-frame: "08A#*"}
    for: 95 ms
  - expect: {frame: "08A#0081010000000000", n.state: operational}
    within: 10 ms
  - send: "20A#0100020003000400"
  - expect: {frame: "08A#000000*", n.1001: 0}
  - name: Bus-off is reported on recovery
    write: {n.1400.05: 0, n.1029.01: 0}
  - fault: {n: {kind: bus-off, for: 50 ms}}
  - expect: {frame: "08A#4081010000000000", n.state: pre-operational}
    within: 60 ms
