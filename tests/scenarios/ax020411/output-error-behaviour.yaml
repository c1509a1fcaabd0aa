version: 1
name: 1029h.05 picks the state after a load fault, and 2310h switches the check off
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.1029.05: 0, n.2312.01: 200, n.2371.01: 1, n.2330.01: 0, n.7300.01: 1000, n.2310.01: 0}
  - nmt: start
  - fault: {n.out1: open}
  - expect: {no-frame: "08A#*", n.state: operational}
    for: 300 ms
  - write: {n.2310.01: 1}
  - expect: {n.state: operational}
    for: 198 ms
  - expect: {frame: "08A#02F0010110000000", n.state: pre-operational}
    within: 4 ms
  - name: The output is off now, so target and feedback agree again
    expect: {frame: "08A#000000*", n.1001: 0}
    within: 2 ms
