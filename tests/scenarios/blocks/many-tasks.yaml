version: 1
name: A chain of more blocks than a node has tasks carries a change through in one millisecond
bench: {nodes: {n: {device: ../../devices/table-chain.yaml, id: 10, pins: {in1: 1 V}}}}
steps:
  - wait: 500 ms
  - expect: {n.3180: 1000}
  - set: {n.in1: 2.5 V}
  - wait: 1 ms
  - expect: {n.3180: 2500}
