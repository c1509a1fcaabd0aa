version: 1
name: An output takes its 2380h once its bank has no current or hotshot type
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6310.01: 40, n.6310.02: 40, n.6310.03: 0, n.6310.05: 40, n.2380.01: 100, n.2380.02: 2000,
            n.2380.05: 500, n.7300.01: 500, n.7300.02: 500, n.7300.05: 500}
  - nmt: start
  - wait: 10 ms
  - expect: {n.out1.frequency: 25 kHz}
  - write: {n.6310.04: 1000}
  - wait: 2 ms
  - expect: {n.out1.frequency: 100 Hz, n.out2.frequency: 2 kHz, n.out5.frequency: 25 kHz}
  - write: {n.6310.04: 1020}
  - wait: 2 ms
  - expect: {n.out1.frequency: 25 kHz, n.2380.01: 100}
