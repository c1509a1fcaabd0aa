version: 1
name: It is a CiA 401 node with all four kinds of channel
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - expect: {frame: "705#00"}
  - read: {io.1000: 0x000F0191, io.1008: cohil generic-io, io.1018.02: 401}
  - read: {io.1200.01: 0x605, io.1014: 0x85, io.1400.01: 0x205, io.1801.01: 0x285}
  - read: {io.1600.01: 0x62000108, io.1601.04: 0x64110410, io.1A00.02: 0x60000208}
