version: 1
name: TIME is taken from the bus, and the producer counts on from it
description: 86,399,500 ms into day 1000, and then a second later, which is 500 ms into day 1001.
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - send: "100#0C5A2605E803"
  - expect: {io.2300: 0x03E805265A0C}
  - write: {io.1012: 0x40000100}
  - expect: {frame: "100#F4010000E903"}
    within: 1 s
