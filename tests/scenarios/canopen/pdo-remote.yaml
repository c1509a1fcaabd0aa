version: 1
name: Types 252 and 253 answer remote requests, unless bit 30 forbids them
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1800.02: 252, io.1801.02: 253}
  - nmt: start
  - expect: {no-frame: ["185#*", "285#*"]}
    for: 20 ms
  - send: "080#"
  - set: {io.di1: on, io.ai1: 1 V}
  - wait: 20 ms
  - name: Type 252 has the values of the SYNC, and 253 those of now
    send: ["185#R", "285#R"]
  - expect: {frame: ["185#0000", "285#E803000000000000"]}
  - write: {io.1801.01: 0x40000285}
  - send: "285#R"
  - expect: {no-frame: "285#E8*"}
    for: 20 ms
