version: 1
name: A guarding answer with its toggle bit neither starts nor feeds a heartbeat consumer
bench: {nodes: {io: {device: generic-io, id: 5, objects: {1016.01: 0x00010064}}}}
steps:
  - send: "701#85"
  - {expect: {no-frame: "085#*"}, for: 200 ms}
  - send: "701#05"
  - wait: 60 ms
  - send: "701#85"
  - {expect: {frame: "085#3081*"}, within: 41 ms}
