version: 1
name: A node without power is silent, forgets what was not saved, and boots again
bench: ../../benches/io.yaml
steps:
  - write: {a.1017: 20}
  - fault: {a: {kind: power-loss, for: 200 ms}}
  - wait: 1 ms
  - expect: {a.state: off, a.supply: 0 V, no-frame: "701#*"}
    for: 199 ms
  - expect: {frame: "701#00", a.supply: 24 V}
    within: 2 ms
  - read: {a.1017: 10}
