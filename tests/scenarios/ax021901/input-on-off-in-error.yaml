version: 1
name: An analog input read as on/off passes its fault to the output that it disables (1.2, 3.4.6)
bench: {nodes: {n: {device: ax021901, id: 10, pins: {in1: 2.5 V, in5: 0.5 V}}}}
steps:
  - write: {n.6112.05: 20, n.2350.01: 4, n.2351.01: 5, n.2330.01: 0, n.2331.01: 0}
  - nmt: start
  - wait: 10 ms
  - expect: {n.7330.01: 750}
  - fault: {n.in5: open}
  # 2112h.05, then 7341h.01.
  - wait: 1010 ms
  - expect: {n.7330.01: 500}
  - fault: {n.in5: none}
  - wait: 10 ms
  - expect: {n.7330.01: 750}
