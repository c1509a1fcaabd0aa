version: 1
name: A TPDO can be asked for, and a heartbeat switches guarding off
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.1800.05: 0}
  - nmt: start
  - expect: {no-frame: "18A#*"}
    for: 200 ms
  # 0.0 V, and 25 degC as the float 41C80000h.
  - send: "18A#R"
  - expect: {frame: "18A#000000000000C841"}
    within: 1 ms
  - write: {n.100C: 50, n.100D: 2, n.1017: 1000}
  - send: "70A#R"
  - expect: {no-frame: ["70A#*", "08A#*"]}
    for: 500 ms
