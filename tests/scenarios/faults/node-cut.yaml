version: 1
name: A node whose CAN wire is cut is lost to the others, and deaf
bench: ../../benches/io.yaml
steps:
  - wait: 20 ms
  - fault: {a: cut}
  - nmt: start
  - expect: {no-frame: "701#*", frame: "082#3081*", a.state: pre-operational}
    for: 100 ms
  - fault: {a: none}
  - expect: {frame: ["701#7F", "082#0000*"]}
    within: 11 ms
