version: 1
name: Outputs take their error values when the node stops or its master is lost
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  # do1 goes off, do2 keeps its value and do3 goes on; ao1 goes to 1 V and ao2 keeps its value.
  - write: {io.6206.01: 0x05, io.6207.01: 0x04, io.6444.01: 1000, io.6443.02: 0}
  - nmt: start
  - send: ["205#0300", "305#8813881300000000"]
  - wait: 2 ms
  - nmt: stop
  - wait: 2 ms
  - expect: &fallen-back {io.do1: 0 V, io.do2: 24 V +- 1 %, io.do3: 24 V +- 1 %,
                          io.ao1: 1 V +- 1 mV, io.ao2: 5 V +- 1 mV}
  - name: Starting alone does not bring the old commands back
    nmt: start
  - expect: *fallen-back
    for: 50 ms
  - send: ["205#0300", "305#8813881300000000"]
  - wait: 2 ms
  - expect: &following {io.do1: 24 V +- 1 %, io.do3: 0 V, io.ao1: 5 V +- 1 mV}
  - name: Node 1 must beat every 100 ms
    write: {io.1016.01: 0x00010064}
  - send: "701#05"
  - expect: *following
    for: 99 ms
  - wait: 5 ms
  - expect: *fallen-back
  - expect: {io.state: pre-operational}
