version: 1
name: A brown-out restarts the node, and only what was saved survives
description: Cranking the engine pulls the supply below the 7.5 V that the controller needs.
bench: ../configs/boom-plc.yaml
steps:
  - write: {boom.2330.01: 100}
  - write: {boom.1010.01: 0x65766173}       # "save"
  - write: {boom.2331.01: 200}
  - nmt: start
  - send: "20A#E803000000000000"            # 1000 mA
  - expect: {boom.out1.current: 1 A +- 2 %}
    within: 200 ms
  - wait: 200 ms
  - name: The starter turns
    ramp: {boom.supply: 6 V}
    over: 100 ms
  - expect: {boom.state: off, boom.out1.current: below 5 mA, no-frame: "70A#*"}
    within: 50 ms
    for: 300 ms
  - name: The engine runs
    ramp: {boom.supply: 24 V}
    over: 200 ms
  - name: The node boots unasked
    expect: {frame: "70A#00"}
  - expect: {boom.state: pre-operational, boom.out1.current: below 5 mA}
    for: 300 ms
  - read: {boom.2330.01: 100, boom.2331.01: 0}
