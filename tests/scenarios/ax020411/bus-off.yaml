version: 1
name: Bus-off is reported on recovery (Table 33), and 1029h.01 picks the state
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - nmt: start
  - fault: {n: bus-off}
  - wait: 20 ms
  - fault: {n: none}
  - expect: {frame: ["08A#4081010000000000", "08A#0000*"], n.state: operational}
    within: 10 ms
  - write: {n.1029.01: 0}
  - fault: {n: bus-off}
  - wait: 20 ms
  - fault: {n: none}
  - expect: {frame: "08A#4081010000000000", n.state: pre-operational}
    within: 10 ms
