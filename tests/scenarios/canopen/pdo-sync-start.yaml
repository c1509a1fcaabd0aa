version: 1
name: A TPDO's first SYNC is the one with its start value
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1019: 4, io.1800.01: 0x80000185, io.1800.02: 2, io.1800.06: 3}, {io.1800.01: 0x185}]
  - nmt: start
  - send: ["080#01", "080#02"]
  - expect: {no-frame: "185#*"}
  - send: "080#03"
  - expect: {frame: "185#*"}
  - send: "080#04"
  - expect: {no-frame: "185#*"}
  - send: "080#01"
  - expect: {frame: "185#*"}
  - name: A SYNC without its counter is an error
    send: "080#"
  - expect: {frame: "085#4082*"}
