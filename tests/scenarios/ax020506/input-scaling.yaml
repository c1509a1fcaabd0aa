version: 1
name: The process value is the scaled field value plus an offset, which autozero sets
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 2.5 V}
  - wait: 10 ms
  - name: The default points have no slope
    read: {n.7130.01: 0}
  - write: {n.7121.01: 40, n.7124.01: 2}
  - wait: 1 ms
  - read: {n.7130.01: 42}
  - write: {n.7120.01: 500, n.7121.01: 0, n.7122.01: 4500, n.7123.01: 250, n.7124.01: 10, n.6132.01: 2}
  - wait: 1 ms
  - read: {n.7130.01: 135}           # 2000 * 250 / 4000 + 10
  - set: {n.in1: 0.1 V}
  - wait: 10 ms
  - read: {n.7130.01: -15}           # -400 * 250 / 4000 + 10
  - set: {n.in1: 0.516 V}
  - wait: 10 ms
  - write: {n.6125.01: 0x6F72657A}   # "zero", at 16 * 250 / 4000 = 1
  - read: {n.7130.01: 0, n.7124.01: -1, n.7100.01: 516, n.7124.02: 0}
  - set: {n.in1: 4.5 V}
  - wait: 10 ms
  - read: {n.7130.01: 249}
  - write: {n.6125.01: 0x65766173}
    abort: any
  - read: n.6125.01
    abort: 0x06010001
  - write: {n.6125.01: 0x6F72657A}
  - read: {n.7130.01: 0, n.7124.01: -250}
  - name: It saturates
    write: {n.7122.01: 501, n.7124.01: 0}
  - wait: 1 ms
  - read: {n.7130.01: 32767}
