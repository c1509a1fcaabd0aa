version: 1
name: A further server channel works beside the default one
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1201.01: 0x6C0, io.1201.02: 0x6C1}
  - send: ["605#4008100000000000", "6C0#4018100200000000", "605#6000000000000000"]
  - expect: {frame: ["585#4108100010000000", "6C1#4318100291010000", "585#00636F68696C2067"]}
  - {write: {io.1201.01: 0x6C2}, abort: 0x06090030}
  - write: {io.1201.01: 0x800006C0}
  - send: "6C0#4018100200000000"
  - expect: {no-frame: "6C1#*"}
    for: 10 ms
