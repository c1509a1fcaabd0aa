version: 1
name: Both cylinders slow down when they move together
description: >
  Alone, 50 L/min into a bore of 100 mm is 106.1 mm/s, and 40 L/min into 63 mm is 213.9 mm/s.
  Together they ask for 90 L/min of the pump's 60, so each gets two thirds.
bench: ../configs/crane.yaml
record: [lift.speed, tele.speed, pump.share, pump.pressure]
steps:
  - nmt: start
  - name: The boom rises alone
    set: {lift-lever: 4.5 V}
  - wait: 700 ms
  - expect: {lift.speed: 106.1 mm/s +- 1 %, pump.share: 100 %}
    for: 300 ms
  - name: It extends too
    set: {tele-lever: 4.5 V}
  - wait: 700 ms
  - expect:
      lift.speed: 70.7 mm/s +- 1 %
      tele.speed: 142.6 mm/s +- 1 %
      pump.delivered: 60 L/min +- 0.01 L/min
    for: 1 s
  - name: At the end of its stroke the lift cylinder takes no more oil
    expect: {lift.position: 900 mm}
    within: 4 s
  - wait: 10 ms
  - expect: {tele.speed: 213.9 mm/s +- 1 %, pump.pressure: 210 bar}
    for: 500 ms
