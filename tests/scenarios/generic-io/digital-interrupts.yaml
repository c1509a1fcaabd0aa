version: 1
name: The interrupt masks choose the edges that send a TPDO
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  # Input 1 on rising edges, input 2 on falling ones, input 3 never.
  - write: {io.6006.01: 0, io.6007.01: 0x01, io.6008.01: 0x02}
  - nmt: start
  - wait: 5 ms
  - set: {io.di2: on, io.di3: on}
  - expect: {no-frame: "185#*"}
    for: 20 ms
  - set: {io.di1: on}
  - expect: {frame: "185#0700"}
    within: 1 ms
  - set: {io.di1: off, io.di3: off}
  - expect: {no-frame: "185#*"}
    for: 20 ms
  - set: {io.di2: off}
  - expect: {frame: "185#0000"}
    within: 1 ms
  - name: With the global enable off, the input is still read
    write: {io.6005: 0}
  - set: {io.di1: on}
  - expect: {no-frame: "185#*"}
    for: 20 ms
  - read: {io.6000.01: 0x01}
