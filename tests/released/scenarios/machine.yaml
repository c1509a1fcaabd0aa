version: 1
name: The machine runs
description: Every model's port is recorded.
bench: ../machine.yaml
seed: 3
record:
  every: 100 ms
  signals: [spool.opening, dump.flow, lift.position, lift.pressure, fan.speed, winch.speed,
            sump.level, oil.temperature, battery.terminal, rest.output, boom.in5.resistance,
            boom.out1.temperature, boom.2500.01]
steps:
  - nmt: start
  - wait: 400 ms
  - expect: {boom.out1.current: 750 mA ± 15 mA, lift.position: above 0 mm, spare.state: off}
