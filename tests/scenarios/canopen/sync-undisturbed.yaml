version: 1
name: Only a new 1005h or 1006h restarts the SYNC producer's period and counter
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1019: 9, io.1006: 10000, io.1005: 0x40000080}
  - {expect: {frame: "080#01"}, within: 10 ms}
  - wait: 6 ms
  - write: {io.1006: 10000, io.1005: 0x40000080, io.100C: 77}
  - {expect: {frame: "080#02"}, within: 4 ms}
