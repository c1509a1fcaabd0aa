version: 1
name: A synchronous RPDO outside the window is discarded
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1007: 5000, io.1400.02: 1}
  - nmt: start
  - send: "080#"
  - wait: 5 ms
  - send: "205#0100"
  - wait: 1 ms
  - send: ["205#0200", "080#"]
  - expect: {io.6200.01: 1}
