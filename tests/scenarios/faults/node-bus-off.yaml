version: 1
name: A node goes bus-off, and says so when it has recovered
bench: ../../benches/io.yaml
steps:
  - fault: {a: {kind: bus-off, for: 100 ms}}
  - expect: {no-frame: ["701#*", "081#*"]}
    for: 100 ms
  - expect: {frame: "081#4081*"}
    within: 2 ms
  - expect: {frame: "701#7F"}
    within: 11 ms
