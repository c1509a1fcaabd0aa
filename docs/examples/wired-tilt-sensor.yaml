version: 1
extends: tilt-sensor.eds
objects:
  1017: {default: 500}      # what the unit has, whatever its EDS says
pins:
  x: {role: input, kinds: [voltage]}
blocks:
  - io-analog-input: {pins: x, resolution: 10 mV, limit: 9 V, objects: {value: 6010}}
