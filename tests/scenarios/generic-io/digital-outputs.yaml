version: 1
name: Digital outputs follow RPDO1, their polarity and their filter mask
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - nmt: start
  - send: "205#0180"
  - wait: 2 ms
  - expect: {io.do1: 24 V +- 1 %, io.do2: 0 V, io.do16: 24 V +- 1 %}
  - write: {io.6202.01: 0x03}
  - wait: 2 ms
  - expect: {io.do1: 0 V, io.do2: 24 V +- 1 %}
  - write: {io.6208.02: 0x7F}
  - send: "205#0101"
  - wait: 2 ms
  - expect: {io.do9: 24 V +- 1 %, io.do16: 24 V +- 1 %}
