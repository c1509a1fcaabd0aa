version: 1
name: Received values are in error during an RPDO timeout
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - write: {n.1400.05: 100, n.2612.03: 0, n.4600.01: 1, n.4601.01: 6, n.4600.02: 5, n.4601.02: 12,
            n.4500.01: 1, n.1029.01: 1}
  - write: {n.2500.01: 3000}
  - nmt: start
  # 0.3 + 0.01, and then 0 + 0.01.
  - wait: 90 ms
  - expect: {n.4530.01: 3100}
  - wait: 20 ms
  - expect: {n.4530.01: 100}
  - send: "20A#0000000000000000"
  - wait: 1 ms
  - expect: {n.4530.01: 3100}
