version: 1
name: NMT commands move the node, and each state allows its services
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - expect: {frame: "705#00", io.state: pre-operational}
  - write: {io.1017: 10}
  - expect: {frame: "705#7F", no-frame: "185#*"}
    for: 10 ms
  - send: "000#0106"
  - expect: {io.state: pre-operational}
  - send: "000#0105"
  - expect: {frame: ["185#0000", "705#05"]}
    within: 10 ms
  - send: "000#0200"
  - expect: {frame: "705#04"}
    within: 10 ms
  - read: io.1000
    abort: no-answer
  - send: "205#FF00"
  - nmt: pre-operational
  - send: "205#FF00"
  - read: {io.6200.01: 0}
