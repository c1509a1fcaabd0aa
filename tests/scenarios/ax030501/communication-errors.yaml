version: 1
name: By default a lost heartbeat or guard leaves the node pre-operational, with its outputs at zero
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.1016.01: 0x000500C8, n.6340.01: 1, n.7341.01: 3000, n.7300.01: 200}
  - nmt: start
  - send: "705#05"
  - expect: {no-frame: "08A#*"}
    for: 195 ms
  - expect: {frame: "08A#3081010580000000", n.state: pre-operational}
    within: 10 ms
  - wait: 2 ms
  - expect: {n.out1: 0 V, n.1003.01: 0x80058130}
  - name: Emptying the list ends no fault
    write: {n.1003.00: 0}
  - nmt: start
  - wait: 2 ms
  - expect: {n.out1: 3 V +- 1 mV, n.1001: 1, n.1003.00: 0}
  - send: "705#05"
  - wait: 2 ms
  - expect: {n.out1: 1 V +- 1 mV, n.1001: 0}
  - write: {n.1016.01: 0, n.100C: 50, n.100D: 2}
  - send: "70A#R"
  - expect: {frame: "08A#3081010010000000", n.state: pre-operational}
    within: 105 ms
