version: 1
name: Each input has its own channel bit (Table 34), and 1029h.03 decides the state
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - nmt: start
  - set: {n.in1: 0 V, n.in2: 5 V, n.in3: 0 V, n.in4: 5 V, n.in5: 0 V, n.in6: 5 V, n.in7: 0 Hz}
  - wait: 1010 ms
  # The latest is on top.
  - read: {n.1003.00: 7, n.1003.07: 0x4001F001, n.1003.06: 0x2002F001, n.1003.05: 0x4004F001,
           n.1003.04: 0x2008F001, n.1003.03: 0x4010F001, n.1003.02: 0x2020F001,
           n.1003.01: 0x4040F001}
  - expect: {n.state: operational}
  # The pickup's span ends at 55.00 Hz.
  - write: {n.1029.03: 0}
  - set: {n.in7: 55.01 Hz}
  - expect: {frame: "08A#01F0014020000000"}
    within: 1010 ms
  - expect: {n.state: pre-operational}
  - write: {n.1029.03: 2}
  - nmt: start
  - set: {n.in1: 5 V}
  - expect: {n.state: stopped}
    within: 1010 ms
