version: 1
name: A PID loop holds the fan's speed
description: >
  At 1500 rpm the motor of 20 cm3 swallows 30 L/min. The fan takes an eighth of its 10 kW, which is
  25 bar, and at that pressure 1 L/min leaks past.
bench: ../configs/fan.yaml
record: [fan.speed, fan.pressure, spool.flow, drive.out1.current]
steps:
  - nmt: start
  - name: The knob is at half
    expect: {fan.speed: 1500 rpm +- 1 %, fan.pressure: 25 bar +- 5 %, spool.flow: 31 L/min +- 1 %}
    within: 5 s
    for: 1 s
  - name: The controller measures the same, in 0.1 rpm
    read: {drive.7100.02: 15000 +- 150}
  - name: Mud on the blades trebles the load, and the fan slows
    set: {fan.power: 30 kW}
  - expect: {fan.speed: below 1480 rpm}
    within: 300 ms
  - name: The loop makes up for the 3 L/min that now leak
    expect: {fan.speed: 1500 rpm +- 1 %, fan.pressure: 75 bar +- 5 %, spool.flow: 33 L/min +- 1 %}
    within: 3 s
    for: 1 s
  - name: The knob goes to three quarters
    ramp: {drive.in1: 3.5 V}
    over: 1 s
  - expect: {fan.speed: 2250 rpm +- 1 %}
    within: 3 s
    for: 1 s
