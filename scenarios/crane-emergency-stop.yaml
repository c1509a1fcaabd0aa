version: 1
name: The emergency stop halts the crane, and releasing it starts nothing
bench: ../configs/crane.yaml
record: [lift.speed, raise, valves.supply]
steps:
  - nmt: start
  - set: {lift-lever: 4.5 V}
  - expect: {lift.speed: above 100 mm/s}
    within: 1 s
  - set: {stop.pressed: on}
  - expect: {valves.state: off, lift.speed: 0 mm/s}
    within: 100 ms
  - wait: 10 ms
  - expect: {no-frame: "70A#*"}
    for: 500 ms
  - name: The node boots, and waits for its master
    set: {stop.pressed: off}
  - expect: {frame: "70A#00"}
    within: 100 ms
  - expect: {valves.state: pre-operational, lift.speed: 0 mm/s}
    for: 1 s
