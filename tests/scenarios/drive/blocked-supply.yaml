version: 1
name: A blocked shaft keeps its angle when the supply changes
bench: {nodes: {axis: {device: generic-drive, id: 4}}}
steps:
  - set: {axis.motor.angle: 90 deg}
  - wait: 2 ms
  - fault: {axis.motor: blocked}
  - set: {axis.supply: 20 V}
  - {expect: {axis.motor.angle: 90 deg +- 0.01 deg}, for: 5 ms}
