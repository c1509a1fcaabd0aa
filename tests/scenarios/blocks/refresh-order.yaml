version: 1
name: A block that is switched off reads 0, also to a block that is refreshed before it
bench: {nodes: {n: {device: ../../devices/reads-ahead.yaml, id: 10, pins: {in1: 1 V}}}}
steps:
  - wait: 5 ms
  - expect: {n.3101: 1000}
  - write: {n.3001: 0}
  - wait: 5 ms
  - expect: {n.3101: 0, n.3102: 0}
