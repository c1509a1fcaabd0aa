version: 1
name: The joystick raises and lowers the boom
description: >
  40 L/min into a bore of 63 mm is 214 mm/s, so the stroke of 800 mm takes 3.74 s at full flow.
bench: ../configs/boom.yaml
record: [lift.position, spool.flow, boom.out1.current, boom.out2.current]
steps:
  - set: {boom.in1: 0.5 V, boom.in2: 0.5 V}
  - nmt: start
  - name: Below the valve's threshold of 300 mA nothing moves
    set: {boom.in1: 1.2 V}
  - expect: {lift.position: 0 mm}
    for: 500 ms
  - name: Full lever
    set: {boom.in1: 4.5 V}
  - expect: {boom.out1.current: 1500 mA +- 1 %, spool.flow: 40 L/min +- 2 %}
    within: 500 ms
  - expect: {lift.position: below 800 mm}
    for: 3 s
  - expect: {lift.position: 800 mm}
    within: 1 s
  - wait: 50 ms
  - name: The position sensor reads the end of the stroke
    read: {boom.7100.03: 4500 +- 5}
  - name: Down again
    ramp: {boom.in1: 0.5 V, boom.in2: 4.5 V}
    over: 1 s
  - expect: {lift.position: 0 mm}
    within: 5 s
