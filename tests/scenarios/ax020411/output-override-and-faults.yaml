version: 1
name: Override and fault values, on proportional and on/off outputs
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2360.01: 1, n.2361.01: 12, n.2360.09: 1, n.2361.09: 12, n.2362.09: 1}
  - nmt: start
  - wait: 1 ms
  - expect: {n.7330.01: 0, n.7330.09: 1}
  - send: "50A#0008"
  - wait: 1 ms
  - expect: {n.7330.01: 750, n.7330.09: 0}
  - name: Input 1 is an idle enable input of outputs 2, 3 and 10
    write: {n.2110.01: 1, n.2112.01: 20, n.7300.02: 1000, n.7300.03: 1000, n.2330.02: 0, n.2330.03: 0,
            n.2350.02: 2, n.2351.02: 1, n.2350.03: 2, n.2351.03: 1, n.6340.03: 0, n.2350.0A: 2, n.2351.0A: 1}
  - set: {n.in1: 0.5 V}
  - wait: 50 ms
  - expect: {n.7330.02: 1000, n.7330.03: 1000, n.7330.0A: 0}
  - fault: {n.in1: open}
  - expect: {n.7330.02: 500, n.7330.0A: 1}
    within: 25 ms
  - write: {n.7300.03: 1500}
  - expect: {n.7330.03: 1000}
    for: 10 ms
