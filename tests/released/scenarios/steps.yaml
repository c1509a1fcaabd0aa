version: 1
name: Every step and condition; <this> is no variable
bench: {nodes: {boom: {device: ax021901, id: 10}, io: {device: generic-io, id: 5}}}
record: [boom.in1]
steps:
  - expect: {frame: ["70A#00", "705#00"]}
  - nmt: {start: [boom]}
  - write: [{boom.2330.01: 0}, {boom.0x1017: 50, boom.2331h:01: 0}]
  - read: {boom.1017: 50, io.1008: cohil generic-io, boom.2330sub1: at most 0}
  - read: boom.1000
  - {write: {boom.2330.01: 60001}, abort: 0x06090031}
  - {read: boom.5FFF, abort: any}
  - set: {boom.in1: 2.5 V}
  - {expect: {boom.out1.current: 750 mA +- 2 %}, within: 200 ms, for: 10 ms, name: It <settles>}
  - {ramp: {boom.in1: 4.5 V}, over: 100 ms}
  - expect: {boom.in1: 4.4 V .. 4.6 V, boom.out1.current: at least 1 A, io.state: not operational}
  - expect: {boom.out2.current: below 1 mA, boom.7100.01: 4500 +- 50}
  - {expect: {frame: "70A#05"}, count: 4 +- 1, for: 100 ms, bus: can0}
  - repeat: 2
    steps:
      - {send: ["080#", "605#4000100000000000"], bus: can0}
      - expect: {frame: "585#43.010*", no-frame: ["085#*"]}
  - {replay: ../master.log, except: "7E5#*"}
  - power: {io: cycle}
  - {expect: {frame: "705#00"}, within: 1 ms}
  - nmt: {stop: io}
  - {read: io.1000, abort: no-answer, within: 10 ms}
  - nmt: pre-operational
  - nmt: reset-communication
  - nmt: reset-node
  - power: {io: off}
