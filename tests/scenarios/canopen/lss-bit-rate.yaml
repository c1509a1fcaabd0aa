version: 1
name: A node that changes to another bit rate than the bus's falls silent until it is switched off
bench:
  buses: {can0: {bit-rate: 125 kbit/s}}
  nodes: {io: {device: generic-io, id: 5, objects: {1017: 10}}}
steps:
  - send: ["7E5#0401000000000000", "7E5#1300090000000000", "7E5#1300020000000000"]
  - expect: {frame: ["7E4#1301000000000000", "7E4#1300000000000000"]}
  - read: io.1000
  - send: "7E5#1532000000000000"
  - expect: {no-frame: "705#*"}
    for: 500 ms
  - {read: io.1000, abort: no-answer}
  - power: {io: cycle}
  - expect: {frame: "705#00"}
    within: 1 ms
