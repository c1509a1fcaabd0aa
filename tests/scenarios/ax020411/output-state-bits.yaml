version: 1
name: Each bit of 6200h is one on/off output
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6310.02: 1000, n.6310.08: 1000, n.7300.0A: 1}
  - nmt: start
  - send: "50A#8105"
  - wait: 2 ms
  - expect: {n.7330.01: 0, n.7330.02: 0, n.7330.08: 1, n.7330.09: 1, n.7330.0A: 0, n.7330.0B: 1, n.7330.0C: 0}
  - expect: {n.out8.voltage: 24 V, n.dout1.current: 2 A, n.dout2.current: 0 A}
  - name: An on/off output can take the bit of a proportional one
    write: {n.2341.0C: 1}
  - wait: 1 ms
  - expect: {n.7330.0C: 1}
  - send: "50A#0205"
  - write: {n.6310.09: 0}
  - wait: 2 ms
  - expect: {n.7330.02: 1, n.7330.08: 0, n.7330.0C: 0, n.dout1.voltage: 0 V}
