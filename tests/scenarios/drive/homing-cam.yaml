version: 1
name: Homing finds either edge of a cam, and turns round at a limit switch
bench:
  nodes:
    axis:
      device: generic-drive
      id: 4
      objects: {6083: 50000, 6085: 100000, 6099.01: 5000, 6099.02: 500, 609A: 50000, 607C: 77}
      pins:
        negative-limit: {from: axis.motor.angle, threshold: {at: -500 deg, above: off, below: on}}
        positive-limit: {from: axis.motor.angle, threshold: {at: 500 deg}}
        home: {from: cam.value, threshold: {at: 0.5}}
  models:
    cam:
      from: axis.motor.angle
      map: {99.999 deg: 0, 100.001 deg: 1, 119.999 deg: 1, 120.001 deg: 0}
steps:
  - write: {axis.6060: 6}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x0F}, {axis.6098: 23}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 100 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 26}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 120 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 24}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 100 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 25}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 120 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 10}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 7}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 0 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 27}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 120 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 30}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 100 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 13}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 360 deg +- 0.04 deg}
  - write: [{axis.6040: 0x0F}, {axis.6098: 12}, {axis.6040: 0x1F}]
  - expect: {axis.6041: 0x1637}
    within: 30 s
  - expect: {axis.6064: 77, axis.motor.angle: 0 deg +- 0.04 deg}
