version: 1
name: A delayed frame arrives, but late
bench: ../../benches/io.yaml
steps:
  - fault: {can0: {kind: delay-frames, delay: 30 ms, frame: "581#*", count: 1}}
  - send: "601#4017100000000000"
  - expect: {no-frame: "581#*"}
    for: 29 ms
  - expect: {frame: "581#4B1710000A000000"}
    within: 1 ms
  - send: "601#4017100000000000"
  - expect: {frame: "581#4B1710000A000000"}
