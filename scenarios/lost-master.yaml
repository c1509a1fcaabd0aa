version: 1
name: The boom stops when the master's heartbeat does
bench: ../configs/boom-plc.yaml
record: [lift.position]
steps:
  - name: Watch node 1, with 250 ms
    write: {boom.1016.01: 0x000100FA}
  - nmt: start
  - name: The master lives, and asks for 1000 mA
    repeat: 10
    steps:
      - send: ["701#05", "20A#E803000000000000"]
      - wait: 100 ms
  - name: The master has gone silent
    expect: {boom.state: operational, boom.out1.current: 1 A +- 2 %}
    for: 140 ms
  - expect: {frame: "08A#3081*", boom.state: pre-operational}
    within: 20 ms
  - expect: {boom.out1.current: below 5 mA, spool.flow: 0 L/min}
    within: 300 ms
    for: 500 ms
  - name: Its return clears the error, but starts nothing
    send: "701#05"
  - expect: {frame: "08A#0000*", boom.state: pre-operational}
    for: 200 ms
