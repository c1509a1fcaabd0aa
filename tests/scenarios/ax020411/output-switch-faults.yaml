version: 1
name: An on/off output takes 6260h or keeps its state while its input is in error (Table 13)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - set: {n.in1: 4.5 V}
  - write: {n.2112.01: 0, n.2340.09: 2, n.2341.09: 1, n.2340.0A: 2, n.2341.0A: 1,
            n.2340.0B: 2, n.2341.0B: 1}
  - write: {n.6260.09: 0, n.6260.0A: 0, n.6250.0A: 0, n.2210.0B: 3, n.2223.0B: 20}
  - nmt: start
  - name: Output 11 blinks at the rate of 2223h
    expect: {n.out11.voltage: above 20 V}
    within: 2 ms
    for: 19 ms
  - expect: {n.out11.voltage: 0 V}
    within: 1 ms
    for: 19 ms
  - expect: {n.out11.voltage: above 20 V, n.7330.09: 1, n.7330.0A: 1}
    within: 1 ms
  - set: {n.in1: 0 V}
  - expect: {n.7330.09: 0, n.7330.0A: 1, n.out11.voltage: above 20 V}
    within: 2 ms
    for: 100 ms
