version: 1
name: The speed ramps to its target, through standstill
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 3}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x1637}
  - write: {axis.60FF: 10000}
  - read: {axis.6041: 0x1237}
  - wait: 200 ms
  - read: {axis.606C: 10000, axis.6064: 1000, axis.6041: 0x0637}
  - write: {axis.60FF: -5000}
  - wait: 400 ms
  - read: {axis.606C: 0, axis.6064: 3000}
  - wait: 100 ms
  - read: {axis.606C: -5000, axis.6064: 2750, axis.6041: 0x0637}
  - write: {axis.607F: 2500}
  - wait: 100 ms
  - read: {axis.606C: -2500, axis.6041: 0x0A37}
  - write: {axis.607E: 0x40}
  - wait: 150 ms
  - read: {axis.606C: -2500}
  - expect: {axis.motor.speed: 15 rpm}
