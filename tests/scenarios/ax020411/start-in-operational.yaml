version: 1
name: With 5555h saved, the node starts by itself
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.5555: 1, n.2340.01: 3, n.2341.01: 3, n.5010.03: 900, n.2330.01: 0, n.1010.01: 0x65766173}
  - expect: {n.state: pre-operational}
    for: 10 ms
  - power: {n: cycle}
  - expect: {frame: "70A#00", n.state: operational, n.7330.01: 900}
    within: 5 ms
