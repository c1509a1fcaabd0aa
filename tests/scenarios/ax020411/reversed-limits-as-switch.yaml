version: 1
name: A source whose limits are reversed is off at the lower one and on at the upper
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Math 1 gives 1000 for 0 % and 0 for 100 %, and controls output 9.
  - write: {n.4000.01: 1, n.4021.01: 1000, n.4023.01: 0}
  - write: {n.4100.01: 1, n.4101.01: 13, n.4100.02: 3, n.4101.02: 1, n.2340.09: 6, n.2341.09: 1}
  - nmt: start
  - wait: 2 ms
  - expect: {n.4030.01: 1000, n.7330.09: 1}
  - write: {n.2500.01: 10000}
  - wait: 2 ms
  - expect: {n.4030.01: 0, n.7330.09: 0}
