version: 1
name: lely and ROS 2 check the identity, write what differs from the EDS, and start the node
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - nmt: reset-communication
  - expect: {frame: "705#00"}
  - read: {io.1000: 0x000F0191, io.1018.01: 0, io.1018.02: 401, io.1018.03: 0x00010000}
    within: 20 ms
  - write: [{io.1016.01: 0x0001012C, io.1017: 100, io.1029.01: 0},
            {io.1801.01: 0x80000285, io.1801.02: 1, io.1A01.00: 0, io.1A01.01: 0x64010210},
            {io.1A01.00: 1, io.1801.01: 0x285}]
    within: 20 ms
  - set: {io.ai2: 2 V}
  - nmt: {start: io}
  - repeat: 5
    steps:
      - wait: 20 ms
      - send: ["701#05", "080#"]
      - expect: {frame: "285#D007"}
  - name: The master dies
    expect: {frame: "085#3081*", io.state: pre-operational}
    within: 301 ms
