version: 1
name: A brown-out restarts a node only if it goes below the least supply, 9 V
bench: ../../benches/io.yaml
steps:
  - nmt: start
  - fault: {a: {kind: brown-out, voltage: 9.5 V}}
  - expect: {a.supply: 9.5 V, a.state: operational}
    for: 100 ms
  - wait: 1 ms
  - expect: {a.supply: 24 V}
  - fault: {a: {kind: brown-out, for: 20 ms, every: 100 ms, count: 3}}
  - expect: {frame: "701#00"}
    count: 3
    for: 1 s
  - expect: {a.state: pre-operational}
