version: 1
name: A short dip is reported unless the supply passes its clear threshold in time (3.4.53-56)
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.5050.01: 4}
  - set: {n.supply: 8.9 V}
  - wait: 10 ms
  - set: {n.supply: 12.1 V}
  - expect: {no-frame: "08A#*"}
    for: 6 s
  - set: {n.supply: 8.9 V}
  - wait: 10 ms
  - set: {n.supply: 12 V}
  # 5000 ms from the dip.
  - expect: {no-frame: "08A#*"}
    for: 4980 ms
  - expect: {frame: "08A#0031010020000000"}
    within: 20 ms
