version: 1
name: An inhibit time is the least gap, so 10.1 ms holds a PDO or an EMCY back for 11 ticks
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1800.01: 0x80000185, io.1800.03: 101}, {io.1800.01: 0x185, io.1015: 101}]
  - nmt: start
  - {expect: {frame: "185#0000"}, within: 1 ms}
  - set: {io.di2: on}
  - {expect: {no-frame: "185#*"}, for: 10 ms}
  - {expect: {frame: "185#0200"}, within: 1 ms}
  - fault: {io: {kind: emcy, code: 0x3100}}
  - expect: {frame: "085#0031*"}
  - fault: {io: none}
  - {expect: {no-frame: "085#*"}, for: 10 ms}
  - {expect: {frame: "085#0000*"}, within: 1 ms}
