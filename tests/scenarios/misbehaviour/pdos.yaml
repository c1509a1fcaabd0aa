version: 1
name: A TPDO stops, freezes or is short
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1800.05: 10, io.1801.05: 10}
  - nmt: start
  - fault: {io: {kind: pdo-stop, pdo: 1}}
  - expect: {no-frame: "185#*", frame: "285#*"}
    for: 50 ms
  - fault: {io: none}
  - expect: {frame: "185#0000"}
    within: 10 ms
  - fault: {io: pdo-freeze}
  - set: {io.di1: on}
  - expect: {frame: "185#0000", no-frame: "185#0100"}
    for: 50 ms
  - fault: [{io: none}, {io: pdo-short}]
  - expect: {frame: "185#01"}
    within: 10 ms
