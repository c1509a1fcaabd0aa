version: 1
name: Every kind of step
record: {signals: [lift.position], every: 10 ms}
steps:
  - nmt: start
  - write: {boom.2330.01: 0}
  - read: {boom.1000: 0x000A0194}
  - {write: {boom.1000: 1}, abort: 0x06010002}
  - set: {boom.in1: {sine: {min: 1 V, max: 4 V, period: 20 ms}}}
  - wait: 2 ms
  - {ramp: {boom.in1: 2.5 V}, over: 5 ms}
  - {expect: {boom.out1.current: 1 A +- 2 %}, within: 50 ms, for: 3 ms}
  - fault: {boom: {kind: sdo-delay, delay: 5 ms, count: 1}}
  - repeat: 2
    steps:
      - send: ["080#", "60A#4008100000000000"]
      - {expect: {frame: "58A#*"}, within: 20 ms}
  - fault: {can0: {kind: delay-frames, delay: 3 ms, probability: 50 %}}
  - power: {boom: cycle}
  - {expect: {boom.state: not operational, lift.position: 0 m .. 1 m}, within: 5 ms}
  - {expect: {no-frame: "08A#*"}, for: 5 ms}
