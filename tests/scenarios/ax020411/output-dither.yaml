version: 1
name: All current outputs share one dither
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2321.01: 60, n.7300.01: 1000, n.7300.08: 1000}
  - nmt: start
  - wait: 900 ms
  - expect: {n.out1.dither: 60 mA +- 1 mA, n.out8.dither: 60 mA +- 1 mA, n.out8.frequency: 250 Hz}
  - write: {n.2320.01: 100}
  - wait: 2 ms
  - expect: {n.out1.frequency: 100 Hz, n.out8.frequency: 100 Hz, n.out8: 1 A +- 1 mA}
