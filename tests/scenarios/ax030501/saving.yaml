version: 1
name: Settings are saved and process values are not; 5555h starts the node
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.5555: 1, n.3500: 0.5, n.3000.01: 13, n.7300.02: 100, n.4300.01: 1, n.7321.02: 700, n.102A: 1,
            n.1010.01: 0x65766173}
  - expect: {n.state: pre-operational}
    for: 5 ms
  - power: {n: cycle}
  - expect: {frame: "70A#00", n.state: operational}
    within: 2 ms
  - wait: 2 ms
  - expect: {n.out1: 2.5 V +- 1 mV, n.out2: 0.7 V +- 1 mV}
  - read: {n.7300.02: 0, n.4300.01: 0, n.3601.03: 0.5, n.102A: 1}
