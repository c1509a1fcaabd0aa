version: 1
name: Homing renumbers the position and its demand alike, and moves nothing
bench: {nodes: {axis: {device: generic-drive, id: 4, objects: {607C: 500}}}}
steps:
  - write: [{axis.6060: 6, axis.6040: 0x06}, {axis.6040: 0x0F}, {axis.6040: 0x1F}]
  - read: {axis.6064: 500}
  - write: [{axis.6040: 0x0F, axis.607C: -200}, {axis.6040: 0x1F}]
  - expect: {axis.6064: -200, axis.6062: -200, axis.motor.angle: 0 deg}
    within: 1 ms
    for: 100 ms
