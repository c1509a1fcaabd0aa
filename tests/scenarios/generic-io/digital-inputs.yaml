version: 1
name: Digital inputs are sent on every change, with their polarity
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - nmt: start
  - expect: {frame: "185#0000"}
    within: 1 ms
  - set: {io.di1: on, io.di10: on}
  - expect: {frame: "185#0102"}
    within: 1 ms
  - expect: {no-frame: "185#*"}
    for: 100 ms
  - write: {io.6002.01: 0x81}
  - expect: {frame: "185#8002"}
    within: 1 ms
  - set: {io.di10: open}
  - expect: {frame: "185#8000"}
    within: 1 ms
