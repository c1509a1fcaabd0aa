version: 1
name: A cut bus parts the nodes from the master, but not from each other
bench: ../../benches/io.yaml
steps:
  - wait: 20 ms
  - fault: {can0: {kind: cut, for: 300 ms}}
  - nmt: start
  - expect: {no-frame: "*", a.state: pre-operational, b.1001: 0}
    for: 300 ms
  - expect: {frame: "701#7F"}
    within: 11 ms
