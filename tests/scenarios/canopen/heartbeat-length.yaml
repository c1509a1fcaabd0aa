version: 1
name: A heartbeat has one byte, but only a strict node ignores a longer one
bench:
  nodes:
    lax: {device: generic-io, id: 5, objects: {1016.01: 0x00010064}}
    strict: {device: generic-io, id: 6, strict: true, objects: {1016.01: 0x00010064}}
steps:
  - send: "701#0500"
  - {expect: {frame: "085#3081*", no-frame: "086#*"}, for: 150 ms}
  - send: "701#05"
  - {expect: {frame: "086#3081*"}, within: 101 ms}
