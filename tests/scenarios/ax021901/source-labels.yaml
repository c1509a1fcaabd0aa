version: 1
name: Control sources go by the names of the manual's Table 15
bench: {nodes: {n: {device: ax021901, id: 10, objects: {2340.02: constant}}}}
steps:
  - expect: {n.2340.01: Analog Input, n.2340.02: 5}
  - write: {n.2340.01: CANopen Message}
  - read: {n.2340.01: 1}
  - name: The names do not change what is refused, or how
    write: {n.2340.01: 14}
    abort: 0x06090031
