version: 1
name: A master that stops guarding is reported without the delay of 2612h.03 (Table 34)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.100C: 50, n.100D: 2}
  - nmt: start
  - send: "70A#R1"
  - expect: {frame: "70A#05"}
  - expect: {n.state: operational}
    for: 98 ms
  - expect: {frame: "08A#3081010010000000", n.1003.01: 0x10008130, n.state: pre-operational}
    within: 4 ms
