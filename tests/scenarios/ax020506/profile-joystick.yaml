version: 1
name: One PWM joystick drives an A and a B coil, with no master
bench: ../../benches/ax020506.yaml
steps:
  - write: {n.3010.03: 5, n.3020.03: 2, n.3010.04: 5, n.3020.04: 4, n.30A0.03: 0, n.30A0.04: 0}
  - set: {n.in5: 50 %}
  - wait: 40 ms
  - expect: {n.out3: 0 mA +- 1 mA, n.out4: 0 mA +- 1 mA, n.state: pre-operational}
  - set: {n.in5: 75 %}
  - wait: 40 ms
  - expect: {n.out3: 750 mA +- 1 mA, n.out4: 0 mA +- 1 mA}     # 1500 * (75 - 55) / (95 - 55)
  - read: {n.30C0.03: 750, n.7330.03: 0}
  - set: {n.in5: 15 %}
  - wait: 40 ms
  - expect: {n.out3: 0 mA +- 1 mA, n.out4: 1125 mA +- 1 mA}    # 1500 * (45 - 15) / (45 - 5)
  - name: An input that is not in normal mode asks for nothing
    write: {n.6112.05: 20}
  - wait: 40 ms
  - expect: {n.out4: 0 mA +- 1 mA}
