version: 1
name: Analog inputs read millivolts, and send nothing until interrupts are enabled
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - nmt: start
  - wait: 5 ms
  - set: {io.ai1: 2.5 V, io.ai2: -1 V, io.ai3: 12 V}
  - expect: {no-frame: "285#*"}
    for: 50 ms
  - read: {io.6401.01: 2500, io.6401.02: -1000, io.6401.03: 10000}
  - write: {io.6423: 1}
  - set: {io.ai4: 1 mV}
  - expect: {frame: "285#C40918FC10270100"}
    within: 1 ms
