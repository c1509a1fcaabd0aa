version: 1
name: 7130h is the line through the two scaling points, also beyond them
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # 0.5 to 4.5 V stands for -40.0 to 210.0 degC: 0.625 counts a millivolt.
  - write: {n.7121.03: -400, n.7123.03: 2100, n.6132.03: 1}
  - set: {n.in3: 2.5 V}
  - wait: 1 ms
  - expect: {n.7130.03: 850}
  - set: {n.in3: 0.26 V}
  - wait: 1 ms
  - expect: {n.7130.03: -550}
  - set: {n.in3: 4.74 V}
  - wait: 1 ms
  - expect: {n.7130.03: 2250, n.7100.03: 4740}
