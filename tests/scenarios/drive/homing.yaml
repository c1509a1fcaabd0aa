version: 1
name: Homing takes the present position, a limit switch, a home switch or an index pulse
bench:
  nodes:
    axis:
      device: generic-drive
      id: 4
      objects: {6083: 50000, 6085: 100000, 6099.01: 5000, 6099.02: 500, 609A: 50000, 607C: 77}
      pins:
        negative-limit: {from: axis.motor.angle, threshold: {at: -500 deg, above: off, below: on}}
        positive-limit: {from: axis.motor.angle, threshold: {at: 500 deg}}
steps:
  - write: {axis.6060: 6}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x0637}
  - write: {axis.6040: 0x1F}
  - read: {axis.6041: 0x1637, axis.6064: 77}
  # At 500 counts/s, a tick is 0.018 degrees. The index pulse is at each whole turn.
  - write: [{axis.6040: 0x0F}, {axis.6098: 34}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 33}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 0 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 17}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: -500 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 1}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: -360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 18}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 500 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 2}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 360 deg +- 0.04 deg}
  - set: {axis.home: {from: axis.motor.angle, threshold: {at: 100 deg}}}
  - write: [{axis.6040: 0x0F}, {axis.6098: 19}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 100 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 4}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 3}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 0 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 20}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 100 deg +- 0.04 deg}
  - set: {axis.home: {from: axis.motor.angle, threshold: {at: -100 deg, above: off, below: on}}}
  - write: [{axis.6040: 0x0F}, {axis.6098: 21}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: -100 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 5}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 0 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 6}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: -360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 22}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: -100 deg +- 0.04 deg}
  - set: {axis.home: off}
  - write: [{axis.6040: 0x0F}, {axis.6098: 19}, {axis.6040: 0x1F}]
  - read: {axis.6041: 0x0237}
  - wait: 100 ms
  - write: {axis.6040: 0x0F}
  - wait: 100 ms
  - read: {axis.6041: 0x0637}
    name: interrupted
  - write: {axis.6040: 0x1F}
  - expect: {axis.6041: 0x2637}
    name: with no home switch it fails at the limit
    within: 5 s
