version: 1
name: A broken joystick wire is reported
description: >
  From the factory, an output whose control input has failed goes to 500 mA, which would keep this
  boom rising. The scenario sets that fault value to 0 and checks that the valve closes.
bench: ../configs/boom.yaml
steps:
  - write: {boom.2330.01: 0, boom.7341.01: 0}     # no ramp; the fault value
  - set: {boom.in1: 2.5 V, boom.in2: 0.5 V}
  - nmt: start
  - wait: 200 ms
  - expect: {boom.out1.current: 750 mA +- 15 mA}
  - ramp: {boom.in1: 4.5 V}
    over: 2 s
  - name: The wire breaks
    fault: {boom.in1: open}
  - name: Nothing is reported during the reaction delay
    expect: {no-frame: "08A#01F00101*"}
    for: 900 ms
  - expect: {frame: "08A#01F0010140*"}
    within: 200 ms
  - expect: {boom.out1.current: below 5 mA, boom.state: operational}
    within: 50 ms
    for: 500 ms
  - name: The wire is mended
    fault: {boom.in1: none}
  - expect: {frame: "08A#0000*", boom.out1.current: 1500 mA +- 15 mA}
    within: 100 ms
