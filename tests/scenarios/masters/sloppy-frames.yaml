version: 1
name: Downloads without a size and frames of the wrong length pass, unless the node is strict
bench: {nodes: {io: {device: generic-io, id: 5}, strict: {device: generic-io, id: 6, strict: true}}}
steps:
  - send: ["605#221710006400FFFF", "605#40171000", "605#2B06200007FF", "000#0105000000000000"]
  - expect:
      frame: ["585#6017100000000000", "585#4B17100064000000", "585#6006200000000000"]
      io.2006: 0xFF07
      io.state: operational
  - send: "606#221710006400FFFF"
  - expect: {frame: "586#8017100010000706"}
  - send: ["606#40171000", "000#0106000000000000"]
  - expect: {no-frame: "586#*", strict.state: pre-operational}
