version: 1
name: An RPDO skips its dummies, may be long but not short, and can time out
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1400.01: 0x80000205, io.1600.00: 0, io.1600.01: 0x00050008, io.1600.02: 0x20060010},
            {io.1600.00: 2, io.1400.05: 50, io.1400.01: 0x205}]
  - nmt: start
  - name: Its time runs from its first frame
    expect: {no-frame: "085#*"}
    for: 200 ms
  - send: "205#FF3412EE"
  - expect: {io.2006: 0x1234}
  - send: "205#FF78"
  - expect: {frame: "085#1082*", io.2006: 0x1234}
  - send: "205#FF7856"
  - expect: {frame: "085#0000*", io.2006: 0x5678}
  - expect: {no-frame: "085#*"}
    for: 50 ms
  - expect: {frame: "085#5082*", io.state: pre-operational}
    within: 1 ms
