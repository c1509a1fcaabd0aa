version: 1
name: A consumer starts with the first heartbeat, and acts as 1029h says
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1016.01: 0x00010064, io.1029.01: 2}
  - {write: {io.1016.02: 0x000100C8}, abort: 0x06040043}
  - nmt: start
  - send: "701#00"
  - expect: {io.state: operational}
    for: 500 ms
  - send: "701#05"
  - expect: {io.state: operational}
    for: 100 ms
  - expect: {frame: "085#308111*", io.state: stopped}
    within: 1 ms
  - nmt: pre-operational
  - send: "701#05"
  - expect: {frame: "085#000000*"}
