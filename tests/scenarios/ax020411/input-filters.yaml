version: 1
name: The three filters answer a step of 4 V as their formulas say (1.3)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.61A0.01: 1, n.61A0.02: 2, n.61A0.03: 3, n.61A0.04: 3, n.61A1.04: 1}
  # Input 4 gets a pure delay of three steps, with a gain of 8 / 2^4.
  - write: {n.2120.04: 4, n.2121.04: 0, n.2122.04: 0, n.2123.04: 0, n.2124.04: 8, n.2125.04: 0,
            n.2126.04: 0}
  - set: {n.in1: 4 V, n.in3: 4 V, n.in4: 4 V}
  - wait: 3 ms
  - expect: {n.7100.01: 1084, n.7100.04: 0}  # 4000 * (1 - 0.9^3)
  - set: {n.in2: 4 V}
  - wait: 6 ms
  - expect: {n.7100.02: 0, n.7100.03: 0, n.7100.04: 2000}
  - wait: 1 ms
  # 4000 * (1 - 0.9^10); 7 samples of 10; 4000 * 120 / 1024
  - expect: {n.7100.01: 2605, n.7100.02: 2800, n.7100.03: 469}
  - wait: 10 ms
  # (4000 * (120 + 241) + 468.75 * 704) / 1024
  - expect: {n.7100.02: 4000, n.7100.03: 1732}
  - wait: 500 ms
  - expect: {n.7100.01: 4000, n.7100.03: 3975}  # the default weights have a gain of 481 / 484
  - name: The third earlier output counts too; 2000 / (1 - 4 / 16)
    write: {n.2127.04: 4}
  - wait: 100 ms
  - expect: {n.7100.04: 2667}
