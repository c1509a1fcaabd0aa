version: 1
name: 2370h is the mean of each block of 2371h samples
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # A voltage output's feedback is its target: here 19000 mV in 1000 ms, so 19 n at the nth tick.
  - write: {n.6310.01: 10, n.7300.01: 24000, n.6310.02: 10, n.7300.02: 24000, n.2371.02: 1,
            n.6310.03: 10, n.7300.03: 24000, n.2371.03: 25}
  - nmt: start
  - wait: 99 ms
  - expect: {n.2370.01: 0, n.2370.02: 1881, n.2370.03: 1197}  # 19 * 99; 19 * (51 + 75) / 2
  - wait: 1 ms
  - expect: {n.2370.01: 960}  # 19 * (1 + 100) / 2 = 959.5
    for: 99 ms
  - wait: 1 ms
  - expect: {n.2370.01: 2860}  # 19 * (101 + 200) / 2 = 2859.5
