version: 1
name: The unit is off below 7 V and above 63 V
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.supply: 6.9 V}
  - wait: 1 ms
  - expect: {n.state: off}
  - set: {n.supply: 7 V}
  - expect: {frame: "70A#00"}
    within: 5 ms
  - set: {n.supply: 63.1 V}
  - wait: 1 ms
  - expect: {n.state: off}
  - set: {n.supply: 63 V}
  - expect: {frame: "70A#00"}
    within: 5 ms
