version: 1
name: The step pdo copes with a control word that is in every RPDO
bench: ../../benches/drive.yaml
steps:
  - nmt: start
  - pdo: {axis.6040: 0x06, axis.6060: profile position}
  - pdo: {axis.6040: 0x0F}
  - expect: {axis.6041: 0x27 mask 0x6F}
  - name: the edge of bit 4 goes out with its target, not ahead of it
    pdo: {axis.6040: 0x1F, axis.607A: 3000}
    every: 10 ms
  - expect: {axis.6041: not 0x400 mask 0x400}
    for: 599 ms
  - wait: 1 ms
  - read: {axis.6041: 0x1400 mask 0x3400, axis.6064: 3000}
  - name: this goes out in RPDO1, and the cyclic RPDO3 must follow
    pdo: {axis.6040: 0x07}
  - expect: {axis.motor.state: switched-on}
    for: 30 ms
  - write: {axis.607C: -2}
  - expect: {axis.607C: 0x80000002 mask 0x80000003}
