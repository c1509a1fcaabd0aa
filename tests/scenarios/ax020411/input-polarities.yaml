version: 1
name: 2010h inverts or latches a digital input (Table 3)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2010.08: 1, n.2010.09: 2}
  - wait: 1 ms
  - expect: {n.6020.08: 1, n.6020.09: 0}
  - set: {n.din1: on, n.din2: on}
  - wait: 1 ms
  - expect: {n.6020.08: 0, n.6020.09: 1}
  - set: {n.din1: off, n.din2: off}
  - wait: 1 ms
  - expect: {n.6020.08: 1, n.6020.09: 1}
  - set: {n.din2: on}
  - wait: 1 ms
  - expect: {n.6020.09: 0}
