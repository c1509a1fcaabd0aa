version: 1
name: A guarding answer repeats the toggle bit
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - send: "705#R"
  - fault: {io: {kind: guard-toggle, count: 1}}
  - send: ["705#R", "705#R"]
  - expect: {frame: ["705#7F", "705#FF"]}
