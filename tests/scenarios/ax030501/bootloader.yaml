version: 1
name: 55AAh silences the node until its power is cycled
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.3200.01: 1000, n.3240.01: 0, n.1017: 10, n.55AA: 0, n.1010.01: 0x65766173}
  - nmt: start
  - wait: 2 ms
  - expect: {n.out1: 1 V +- 1 mV, n.state: operational}
  - send: "60A#2FAA550001000000"
  - expect: {frame: "58A#60AA550000000000"}
  - wait: 2 ms
  - nmt: reset-node
  - send: ["7E5#0401000000000000", "7E5#5E00000000000000"]
  - expect: {n.state: initialising, n.out1: 0 V, no-frame: "*"}
    for: 200 ms
  - read: n.1000
    abort: no-answer
  - power: {n: cycle}
  - wait: 2 ms
  - read: {n.3200.01: 1000, n.55AA: 0}
