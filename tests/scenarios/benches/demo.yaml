version: 1
name: The demo runs by itself, without an error
bench: ../../../configs/demo.yaml
steps:
  - expect: {boom.state: operational, cooler.state: operational}
    within: 100 ms
  - repeat: 2
    steps:
      - expect: {lift.position: above 600 mm, boom.out5.current: above 0.8 A}
        within: 7 s
      - expect: {lift.position: 0 mm, boom.out5.current: below 1 mA}
        within: 7 s
  # The knob's sine peaks at 25 s, at three quarters of 3000 rpm.
  - expect: {fan.speed: 2250 rpm +- 1 %, no-frame: ["08A#*", "08B#*"]}
    within: 5 s
  - expect: {boom.1003.00: 0, cooler.1003.00: 0}
  - name: What `make run` suggests
    set: {boom.in1: 3.5 V}
  - expect: {boom.out1.current: 1125 mA +- 1 %}
    within: 300 ms
