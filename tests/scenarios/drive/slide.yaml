version: 1
name: The example slide presses its spring, until the load stalls the motor
bench: ../../../configs/generic-drive.yaml
steps:
  - write: {axis.6060: 1, axis.607A: 400000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}, {axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 4105 ms
  - expect: {slide.output: 400 mm +- 0.01 mm, axis.6077: 2500, screw.6004: 163840}
  # The spring takes the motor's 3 Nm at 420 mm.
  - write: [{axis.607A: 440000}, {axis.6040: 0x1F}]
  - expect: {axis.motor.state: fault, slide.output: 420 mm +- 0.3 mm}
    within: 1 s
