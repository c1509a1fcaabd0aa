version: 1
name: All five controllers run on one bus and feed each other
bench: ../../../configs/all-five.yaml
steps:
  - expect: {frame: ["70A#00", "70B#00", "714#00", "71E#00", "728#00"]}
  - read: {boom.1018.02: 0xAA021901, valves.1018.02: 0xAA020411, speed.1018.02: 0xAA031501,
           gauges.1018.02: 0xAA030501, quad.1018.02: 0xAA020502}
  - nmt: start
  - expect: {no-frame: ["08A#*", "08B#*", "094#*", "09E#*", "0A8#*"]}
    for: 2 s
  - expect:
      boom.out1: 750 mA +- 1 mA        # 1500 * 2000 / 4000
      valves.out1: 900 mA +- 1 mA      # 300 + 1200 * 2000 / 4000
      speed.7100.01: 1500              # 1500 Hz * 60 / 60 teeth
      gauges.out1: 2.5 V +- 1 mV       # 5 * 1500 / 3000
      quad.out1: 750 mA +- 1 mA        # 1500 * 2000 / 4000
  - set: {boom.in1: 4.5 V, speed.in1: 900 Hz}
  - expect: {valves.out1: 1500 mA +- 1 mA, gauges.out1: 1.5 V +- 1 mV, quad.out1: 375 mA +- 1 mA}
    within: 1 s
    for: 200 ms
  - name: The Quad misses the speed sensor's heartbeat
    power: {speed: off}
  - expect: {frame: "0A8#3081011408000000"}
    within: 260 ms
  - expect: {quad.out1: 1500 mA +- 1 mA, quad.state: pre-operational, valves.state: operational}
    within: 20 ms
  - power: {speed: on}
  - expect: {quad.1001: 0, quad.out1: 375 mA +- 1 mA}
    within: 1.5 s
