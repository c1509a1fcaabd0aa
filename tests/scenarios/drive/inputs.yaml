version: 1
name: A limit switch bars one direction, and the enable input all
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
  - write: {axis.6060: 3, axis.60FF: 10000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 2 s
  # The quick stop takes 500 counts, which are 18 degrees; the switch is seen a tick late.
  - expect: {axis.motor.angle: 518 deg .. 518.4 deg}
  - read: {axis.606C: 0, axis.60FD: 2, axis.6041: 0x1A37}
  - write: {axis.60FF: -10000}
  - wait: 500 ms
  - read: {axis.606C: -10000, axis.60FD: 0, axis.6041: 0x0637}
  - set: {axis.enable: off}
  - wait: 1 ms
  - read: {axis.606C: 0, axis.6041: 0x0240}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x0240}
  - set: {axis.enable: on}
  - wait: 1 ms
  - read: {axis.6041: 0x0250}
  - set: {axis.motor: 90 deg}
  - wait: 1 ms
  - read: {axis.6064: 2500}
    name: without power it can be turned by hand
