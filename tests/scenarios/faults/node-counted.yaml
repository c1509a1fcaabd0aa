version: 1
name: A node's misbehaviour ends with its count or its time
bench: ../../benches/io.yaml
steps:
  - fault: {a: {kind: sdo-drop, count: 2}}
  - repeat: 2
    steps:
      - read: a.1000
        abort: no-answer
        within: 20 ms
  - read: {a.1017: 10}
  - fault: {a: {kind: no-heartbeat, for: 95 ms}}
  - expect: {no-frame: "701#*"}
    for: 95 ms
  - expect: {frame: "701#7F"}
    within: 11 ms
