version: 1
name: A state takes a byte in a PDO, and settings cannot be mapped
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.1800.01: 0xC000018A, n.1A00.00: 0}
  - write: {n.1A00.01: 0x71200110}
    abort: 0x06040041
  - write: {n.1A00.01: 0x60200808, n.1A00.02: 0x60200908, n.1A00.03: 0x71300110, n.1A00.04: 0x30180010}
  - write: {n.1A00.00: 4, n.1800.01: 0x4000018A}
  - write: {n.3010: 3, n.3011: 12}  # constant 12 is 40, and so is table 1 there
  - set: {n.din2: on, n.in1: 1 V}
  - nmt: start
  - wait: 1 ms
  - expect: {frame: "18A#0001E8032800"}
    within: 100 ms
  - name: A measurement cannot be received
    write: {n.1606.01: 0x71000110}
    abort: 0x06040041
