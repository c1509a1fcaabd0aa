version: 1
name: The slopes follow the tilt, with resolution, inversion, offsets and preset
bench: {nodes: {level: {device: generic-inclinometer, id: 6}}}
steps:
  - set: {level.tilt-x: 12.5 deg, level.tilt-y: -40 deg}
  - wait: 1 ms
  - read: {level.6010: 1250, level.6110: 1250, level.6020: -4000, level.6120: -4000}
  - write: {level.6000: 1}
  - read: {level.6010: 12500, level.6020: -32768, level.6120: -40000}
  - write: {level.6000: 100, level.6011: 3, level.6014: 5}
  - read: {level.6010: -120, level.6111: 3, level.6114: 5, level.6020: -400}
  - write: {level.6012: 0}
  - read: {level.6010: 0, level.6013: 120, level.6113: 120}
  - write: {level.6011: 1}
  - read: {level.6010: -125}
    name: the offsets need bit 1
  - write: {level.6122: -7, level.1010.01: 0x65766173}
  - power: {level: cycle}
  - wait: 2 ms
  - read: {level.6020: -7, level.6023: 393}
  - nmt: start
  - expect: {frame: "186#83FFF9FF"}
    within: 1 ms
