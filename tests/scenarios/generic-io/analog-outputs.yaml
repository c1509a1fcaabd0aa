version: 1
name: Analog outputs follow RPDO2 in millivolts, up to 10 V
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - nmt: start
  - send: "305#C40918FCFF7F0080"
  - wait: 2 ms
  - expect: {io.ao1: 2.5 V +- 1 mV, io.ao2: -1 V +- 1 mV, io.ao3: 10 V +- 1 mV, io.ao4: -10 V +- 1 mV}
