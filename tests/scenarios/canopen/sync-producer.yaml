version: 1
name: The SYNC producer counts up to its overflow value
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1019: 3, io.1006: 10000, io.1005: 0x40000080}
  - expect: {no-frame: "080#*"}
    for: 9 ms
  - expect: {frame: ["080#01", "080#02", "080#03", "080#01"]}
    within: 31 ms
  - {write: {io.1019: 4}, abort: 0x08000022}
  - {write: {io.1005: 0x40000081}, abort: 0x06090030}
  - write: {io.1006: 2500}
  - expect: {frame: "080#*"}
    count: 400
    for: 1 s
  - nmt: stop
  - expect: {no-frame: "080#*"}
    for: 50 ms
