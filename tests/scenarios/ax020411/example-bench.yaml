version: 1
name: The example bench raises its boom and lights its lamp as its comments say
bench: ../../../configs/ax020411.yaml
steps:
  - nmt: start
  - send: ["20A#DC05000000000000", "50A#0001"]
  # 40 L/min fill 800 mm of a 63 mm bore, 2.49 L, in 3.74 s; the ramp adds about 0.2 s.
  - expect: {machine.6020.08: 0, machine.1001: 0}
    for: 3.7 s
  - expect: {machine.6020.08: 1, machine.7100.01: 4500}
    within: 400 ms
  - expect: {machine.dout1.current: 2.29 A +- 2 %}  # 55 W / 24 V
