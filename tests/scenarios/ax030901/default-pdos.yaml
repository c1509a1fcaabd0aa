version: 1
name: TPDO1 carries the frequency, TPDO2 temperature and supply, and RPDO1 four values
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.in1: 1 kHz}
  - nmt: start
  # 1000 is 03E8h; as floats, 25 is 41C80000h and 24 is 41C00000h.
  - expect: {frame: "18A#E803"}
    count: 10
    for: 1050 ms
  - wait: 1 ms
  - expect: {frame: "28A#0000C8410000C041"}
    within: 100 ms
  # TPDO3 is valid but maps nothing.
  - expect: {no-frame: ["38A#*", "48A#*"]}
    for: 500 ms
  - send: ["20A#010002000300FCFF", "30A#0500060007000800"]
  # RPDO2 does not exist until it is enabled.
  - wait: 1 ms
  - expect: {n.2500.01: 1, n.2500.04: -4, n.2500.05: 0}
  # A late RPDO is a communication fault.
  - write: {n.1400.05: 100}
  - expect: {no-frame: "08A#*"}
    for: 95 ms
  - expect: {frame: "08A#0081010000*"}
    within: 10 ms
  - expect: {n.state: pre-operational}
