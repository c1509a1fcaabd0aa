version: 1
name: A boot-up is slow, missing, or has a heartbeat right behind it
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - fault: {io: {kind: slow-boot, delay: 300 ms, count: 1}}
  - nmt: reset-node
  - expect: {no-frame: "705#*", io.state: initialising}
    for: 299 ms
  - expect: {frame: "705#00"}
    within: 1 ms
  - fault: {io: {kind: no-boot-up, count: 1}}
  - nmt: reset-node
  - expect: {no-frame: "705#*", io.state: pre-operational}
    for: 100 ms
  - fault: {io: early-heartbeat}
  - nmt: reset-node
  - expect: {frame: ["705#00", "705#7F"]}
