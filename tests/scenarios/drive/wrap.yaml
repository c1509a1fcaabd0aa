version: 1
name: The position counts round, while the shaft goes on turning
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 6, axis.607C: 2147483000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}, {axis.6060: 3}, {axis.60FF: 10000}]
  - wait: 200 ms
  - read: {axis.6064: -2147483296}
  - expect: {axis.motor.angle: 36 deg +- 0.001 deg}
