version: 1
name: The overload cut-out stops the boom from reaching further
description: >
  1,200 kg make 60 kNm at a reach of 5.097 m. With the boom at 30 degrees, that is 1.885 m of
  extension.
bench:
  extends: ../configs/crane.yaml
  models: {hook: 1200 kg}
record: [moment.output, tele.position, extend, lower]
steps:
  - nmt: start
  - set: {tele-lever: 4.5 V}
  - expect: {moment.output: at least 60 kNm}
    within: 10 s
  - wait: 300 ms
  - name: It has stopped, with the lever still at full
    expect: {tele.speed: 0 mm/s, tele.position: 1885 mm .. 1950 mm, extend: below 1 mA}
    for: 1 s
  - name: Lowering the boom would raise the moment too
    set: {lift-lever: 0.5 V}
  - expect: {lift.position: 500 mm, lower: below 1 mA}
    for: 1 s
  - name: Retracting is allowed
    set: {lift-lever: 2.5 V, tele-lever: 0.5 V}
  - expect: {moment.output: below 54 kNm}
    within: 3 s
  - name: Below 55 kNm it extends again
    set: {tele-lever: 4.5 V}
  - expect: {tele.speed: 213.9 mm/s +- 1 %}
    within: 1 s
