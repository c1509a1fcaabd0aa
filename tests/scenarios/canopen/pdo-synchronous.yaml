version: 1
name: Types 0 to 240 follow the SYNC, and synchronous RPDOs wait for it
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1800.02: 0, io.1801.02: 3, io.1400.02: 1}
  - nmt: start
  - send: "080#"
  - expect: {frame: "185#0000", no-frame: "285#*"}
  - name: Type 0 has nothing new
    send: "080#"
  - expect: {no-frame: ["185#*", "285#*"]}
  - set: {io.di1: on}
  - expect: {no-frame: "185#*"}
    for: 20 ms
  - send: ["205#0300", "080#"]
  - expect: {frame: ["185#0100", "285#*"], io.6200.01: 3}
  - send: "205#0500"
  - expect: {io.6200.01: 3}
    for: 20 ms
  - send: ["080#", "080#"]
  - expect: {no-frame: "285#*", io.6200.01: 5}
  - send: "080#"
  - expect: {frame: "285#*"}
  - {write: {io.1800.02: 241, io.1400.02: 252}, abort: 0x06090030}
