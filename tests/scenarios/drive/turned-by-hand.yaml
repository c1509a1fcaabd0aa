version: 1
name: An axis that is turned out of its position comes back no faster than its motor runs
bench: {nodes: {axis: {device: generic-drive, id: 4, objects: {607F: 0, 6080: 0}}}}
steps:
  - write: [{axis.6060: 1, axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 10 ms
  # Without a limit of its own it runs at 3000 rpm, which is 18 degrees a millisecond.
  - set: {axis.motor.angle: 360 deg}
  - wait: 10 ms
  - expect: {axis.motor.angle: 180 deg +- 19 deg}
  - wait: 12 ms
  - expect: {axis.motor.angle: 0 deg +- 0.01 deg}
