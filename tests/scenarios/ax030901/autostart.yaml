version: 1
name: With 5555h saved, the unit starts without a master
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.5555: 1, n.1010.01: 0x65766173}
  - wait: 10 ms
  - expect: {n.state: pre-operational}
  - power: {n: cycle}
  - wait: 10 ms
  - expect: {n.state: operational}
