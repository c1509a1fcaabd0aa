version: 1
name: Activating a bit rate stops the node and leaves it pre-operational (3.1.1.2, terminal output)
bench: {nodes: {n: {device: ax021901, id: 10, pins: {in1: 2.5 V}}}}
steps:
  - write: {n.2330.01: 0}
  - nmt: start
  - wait: 10 ms
  - send: ["7E5#0401", "7E5#130004", "7E5#156400"]     # 100 ms before and after the switch
  - wait: 50 ms
  - expect: {n.state: stopped, n.7330.01: 0}
  - wait: 200 ms
  - expect: {n.state: pre-operational}
  # The same with no delay.
  - nmt: start
  - send: "7E5#150000"
  - wait: 2 ms
  - expect: {n.state: pre-operational}
