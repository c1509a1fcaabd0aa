version: 1
name: An on/off output reads an analog source with the source's limits
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Input 1 scales from 500 to 4500 mV. A constant has no limits, so 3.14 is on.
  - write: {n.2340.09: 2, n.2341.09: 1, n.2340.0A: 3, n.2341.0A: 3, n.2340.0B: 3, n.2341.0B: 1}
  - set: {n.in1: 4.499 V}
  - nmt: start
  - wait: 1 ms
  - expect: {n.7330.09: 0, n.7330.0A: 1, n.7330.0B: 0}
  - set: {n.in1: 4.5 V}
  - wait: 1 ms
  - expect: {n.7330.09: 1}
  - set: {n.in1: 0.501 V}
  - wait: 1 ms
  - expect: {n.7330.09: 1}
  - set: {n.in1: 0.5 V}
  - wait: 1 ms
  - expect: {n.7330.09: 0}
