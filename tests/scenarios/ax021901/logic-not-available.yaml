version: 1
name: A logic block whose table has no source stays unavailable while settings change (1.8.3)
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # PID 1 compares logic block 1 with 10 %, and table 6 makes 7 of its 0.
  - write: {n.4000.01: 1, n.2453.01: 5, n.2454.01: 12, n.2455.01: 8, n.2456.01: 1}
  - write: {n.3066.01: 7, n.3060: 8, n.3061: 1}
  - expect: {n.2460.01: 0, n.3067: 0}
    for: 20 ms
  - write: {n.1017: 500}
  - expect: {n.2460.01: 0, n.3067: 0}
    for: 20 ms
  - name: Table C is the default, and with a source makes the block available
    write: {n.3030: 5, n.3031: 1}
  - expect: {n.2460.01: above 0, n.3067: 7}
    within: 2 ms
