version: 1
name: A PID loop holds a fan's speed against its load
bench: ../../../configs/ax020411.yaml
steps:
  - nmt: start
  # At 1500 rpm the motor swallows 24 L/min and the fan takes 4 kW * 0.75^3, which is 42.2 bar.
  # That leaks 5 * 42.2 / 250 = 0.84 L/min, so the valve is 24.84 / 40 = 62.1 % open: 1045 mA.
  # The loop's tolerance is 0.1 % of 2900 rpm.
  - wait: 10 s
  - expect: {cooler.speed: 1500 rpm +- 3 rpm, machine.2460.01: 621 +- 2, machine.out3: 1045 mA +- 3 mA}
    for: 2 s
  - name: Three times the load leaks 2.53 L/min, and needs 66.3 %
    set: {cooler.power: 12 kW}
  - expect: {cooler.speed: below 1490 rpm}
    within: 500 ms
  - wait: 10 s
  - expect: {cooler.speed: 1500 rpm +- 3 rpm, machine.2460.01: 663 +- 2, machine.out3: 1096 mA +- 3 mA}
    for: 2 s
  - write: {machine.5010.03: 10000}
  - expect: {cooler.speed: 1000 rpm +- 3 rpm, machine.1001: 0}
    within: 10 s
    for: 2 s
