version: 1
name: A point on a data axis must lie between its neighbours, within INTEGER16
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # X4 is 30, between 20 and 40.
  - write: {n.3026.04: 41}
    abort: 0x06090031
  - write: {n.3026.04: 19}
    abort: 0x06090032
  - write: {n.3026.04: 40}
  - write: {n.3026.0B: 32768}
    abort: 0x06090031
  - write: {n.3026.01: -32769}
    abort: 0x06090032
  - write: {n.3026.0B: 32767, n.3026.01: -32768}
  # A new source leaves the points alone.
  - write: {n.3020: 2, n.3021: 1}
  - wait: 1 ms
  - expect: {n.3026.04: 40, n.3026.0B: 32767}
  # "Jump to" is no kind of axis.
  - write: {n.3025.01: 2}
    abort: any
  # Choosing time zeroes the first point and the X digits.
  - write: {n.3027.01: 7, n.3023: 3}
  - write: {n.3025.01: 1}
  - expect: {n.3026.01: 0, n.3027.01: 0, n.3023: 0}
  # Segments last from 1 ms to 24 hours, in any order.
  - write: {n.3026.02: 86400000, n.3026.03: 1}
  - write: {n.3026.04: 0}
    abort: 0x06090032
  - write: {n.3026.04: 86400001}
    abort: 0x06090031
