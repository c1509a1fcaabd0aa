version: 1
name: A change is held back by the inhibit time, and each PDO restarts the event timer
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1800.01: 0x80000185, io.1800.03: 200, io.1800.05: 100}, {io.1800.01: 0x185}]
  - {write: {io.1800.03: 100}, abort: 0x06090030}
  - nmt: start
  - expect: {frame: "185#0000"}
    within: 1 ms
  - set: {io.di2: on}
  - expect: {no-frame: "185#*"}
    for: 19 ms
  - expect: {frame: "185#0200"}
    within: 1 ms
  - expect: {no-frame: "185#*"}
    for: 99 ms
  - expect: {frame: "185#0200"}
    within: 1 ms
