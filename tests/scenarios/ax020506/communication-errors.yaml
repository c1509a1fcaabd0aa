version: 1
name: A lost heartbeat, guard or RPDO is a fault like any other
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.1016.04: 0x000500C8, n.7341.01: 300}      # node 5, every 200 ms
  - nmt: start
  - send: ["705#05", "20A#E803000000000000"]
  - expect: {no-frame: "08A#*"}
    for: 195 ms
  - expect: {frame: "08A#3081010508000000", n.state: pre-operational}
    within: 10 ms
  - wait: 30 ms
  - expect: {n.out1: 300 mA +- 1 mA, n.1003.01: 0x08058130}
  - send: "705#05"
  - wait: 30 ms
  - expect: {frame: "08A#000000*", n.out1: 0 mA +- 1 mA, n.state: pre-operational}
  - write: {n.1016.04: 0, n.100C: 50, n.100D: 2}
  - send: "70A#R"
  - expect: {frame: "08A#3081010008000000"}
    within: 105 ms
  - send: "70A#R"
  - write: {n.100C: 0, n.1029.01: 1, n.1400.05: 100}
  - nmt: start
  - expect: {frame: "08A#0081010000000000", n.state: operational}
    within: 105 ms
  - name: The PDO that ends the timeout is obeyed
    send: "20A#E803000000000000"
  - wait: 10 ms
  - expect: {n.out1: 1 A +- 1 mA, n.1001: 0}
