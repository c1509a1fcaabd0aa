version: 1
name: A PID time is 1 ms to 1000 s, whatever its decimal digits (3.3.32-34)
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.6459.01: 0, n.6459.02: 1, n.6459.04: 4}
  - write: {n.7452.01: 1001, n.7454.01: 1001, n.7456.01: 1001, n.7456.02: 10001}
    abort: 0x06090031
  - write: {n.7454.04: 9, n.7456.04: 9, n.7454.01: 0, n.7456.01: 0}
    abort: 0x06090032
  - write: {n.7452.04: 9}
    abort: 0x06090030
  - write: {n.7452.01: 1000, n.7454.01: 1000, n.7456.01: 1000, n.7456.02: 10000, n.7456.03: 32767,
            n.7452.04: 10, n.7454.04: 10, n.7456.04: 10}
  - name: No integral term
    write: {n.7452.01: 0, n.7452.04: 0}
