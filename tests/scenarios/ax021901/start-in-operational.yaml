version: 1
name: With 5555h saved, the unit runs without a master
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - set: {n.in1: 2.5 V}
  - write: {n.5555: 1, n.1010.01: 0x65766173}
  - expect: {n.state: pre-operational}
    for: 10 ms
  - power: {n: cycle}
  - expect: {frame: "70A#00", n.state: operational}
    within: 2 ms
  - expect: {n.out1.current: 750 mA +- 1 mA}
    within: 600 ms
  - name: Below 7.5 V the hardware shuts down
    set: {n.supply: 7.4 V}
  - expect: {n.state: off, n.out1.current: 0 mA +- 1 mA}
    within: 50 ms
  - set: {n.supply: 24 V}
  - expect: {frame: "70A#00", n.state: operational}
    within: 3 ms
