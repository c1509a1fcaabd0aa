version: 1
name: PID times run from 1 ms to 1000 s, whatever their decimal digits (3.3.33-35)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - name: Only the integral time may be 0 (Figure 14)
    write: {n.7452.01: 0, n.7454.01: 1, n.7456.01: 1}
  - write: {n.7452.01: -1, n.7454.01: 0, n.7456.01: 0}
    abort: 0x06090032
  - name: In whole seconds
    write: {n.6459.02: 0, n.7452.02: 1000, n.7454.02: 1000, n.7456.02: 1000}
  - write: {n.7452.02: 1001, n.7454.02: 1001, n.7456.02: 1001}
    abort: 0x06090031
  - write: {n.7454.02: 0, n.7456.02: 0}
    abort: 0x06090032
  - name: In tenths of a second
    write: {n.6459.03: 1, n.7452.03: 10000, n.7454.03: 10000, n.7456.03: 10000}
  - write: {n.7452.03: 10001, n.7454.03: 10001, n.7456.03: 10001}
    abort: 0x06090031
  - name: In tenths of a millisecond
    write: {n.6459.04: 4, n.7452.04: 10, n.7454.04: 10, n.7456.04: 10}
  - write: {n.7454.04: 9, n.7456.04: 9}
    abort: 0x06090032
  - write: {n.7452.04: 9}
    abort: 0x06090030
