# A slide on a screw of 10 mm a turn, between two limit switches, with an encoder on the screw.
version: 1
nodes:
  axis:
    device: generic-drive
    id: 4
    pins:
      negative-limit: {from: slide.output, threshold: {at: -50 mm, above: off, below: on}}
      positive-limit: {from: slide.output, threshold: {at: 450 mm}}
      motor.load: spring.output
  screw: {device: generic-encoder, id: 5, pins: {shaft: axis.motor}}
models:
  slide:
    formula: axis.motor.angle / 1 rev * 10 mm
  # A spring that it meets at 300 mm.
  spring:
    formula: max(slide.output - 300 mm, 0 mm) / 100 mm * 2.5 Nm
