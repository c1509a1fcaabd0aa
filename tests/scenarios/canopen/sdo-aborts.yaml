version: 1
name: Each mistake in a request has its abort code
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - {read: io.3000, abort: 0x06020000}
  - {read: io.1018.05, abort: 0x06090011}
  - {write: {io.1008: x}, abort: 0x06010002}
  - name: Four bytes for two
    send: "605#2317100064000000"
  - expect: {frame: "585#8017100012000706"}
  - name: One byte for two
    send: "605#2F17100064000000"
  - expect: {frame: "585#8017100013000706"}
  - name: No such command
    send: "605#E017100000000000"
  - expect: {frame: "585#8017100001000405"}
  - name: A segment of no transfer
    send: "605#6000000000000000"
  - expect: {frame: "585#80......01000405"}
  - name: The first segment must have toggle 0
    send: ["605#4008100000000000", "605#7000000000000000"]
  - expect: {frame: ["585#4108100010000000", "585#8008100000000305"]}
  - name: Fewer bytes than announced
    send: ["605#2109200009000000", "605#0161626364656667"]
  - expect: {frame: "585#8009200013000706"}
