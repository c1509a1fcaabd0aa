version: 1
name: An RPDO timeout is reported, and the outputs carry on
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.1400.05: 50, n.2330.01: 0}
  - nmt: start
  - send: "20A#E803000000000000"
  - expect: {frame: "08A#0081*"}
    within: 55 ms
  - expect: {n.7330.01: 1000, n.state: operational}
    for: 100 ms
