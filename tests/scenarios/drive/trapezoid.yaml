version: 1
name: A move follows the trapezoid to the count and the millisecond
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 1, axis.607A: 20000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x0637}
  - write: {axis.6040: 0x1F}
  - read: {axis.6041: 0x1237}
  - write: {axis.6040: 0x0F}
  - read: {axis.6041: 0x0237}
  - wait: 100 ms
  - read: {axis.6064: 250, axis.606C: 5000}
  - wait: 1100 ms
  - read: {axis.6064: 11000, axis.606C: 10000, axis.60F4: 0}
  - expect: {axis.motor.speed: 60 rpm, axis.motor.angle: 396 deg, axis.motor.position: 11000}
  # It cruises for 17000 counts, until 1.9 s, and stands at 2.3 s.
  - wait: 900 ms
  - read: {axis.6064: 19500, axis.606C: 5000}
  - wait: 199 ms
  - read: {axis.6041: 0x0237}
  - wait: 1 ms
  - read: {axis.6041: 0x0637, axis.6064: 20000, axis.606C: 0}
  # 750 counts back are a triangle with its peak at 5000 counts/s, after 0.1 s and before 0.2 s.
  - write: [{axis.607A: -750}, {axis.6040: 0x5F}, {axis.6040: 0x4F}]
  - wait: 100 ms
  - read: {axis.6064: 19750, axis.606C: -5000}
  - wait: 200 ms
  - read: {axis.6041: 0x0637, axis.6064: 19250}
