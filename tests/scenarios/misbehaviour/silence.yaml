version: 1
name: A node is mute, deaf, deaf after an NMT command, or sends no heartbeat
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1017: 10}
  - fault: {io: mute}
  - nmt: start
  - expect: {no-frame: ["705#*", "185#*"], io.state: operational}
    for: 50 ms
  - fault: [{io: none}, {io: deaf}]
  - nmt: stop
  - expect: {frame: "705#05", io.state: operational}
    for: 50 ms
  - fault: [{io: none}, {io: no-heartbeat}]
  - read: io.1000
  - expect: {no-frame: "705#*"}
    for: 50 ms
  - fault: {io: {kind: nmt-deaf, delay: 30 ms}}
  - nmt: pre-operational
  - {read: io.1000, abort: no-answer, within: 30 ms}
  - read: io.1000
