version: 1
name: A move keeps to the limits of speed, acceleration and position
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 1, axis.607F: 5000, axis.60C5: 25000, axis.607D.02: 6000, axis.607A: 9000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - read: {axis.6064: 500, axis.606C: 5000}
  - wait: 1200 ms
  - read: {axis.6064: 6000, axis.6041: 0x0E37}
  # The window is entered 200 counts before the target: sqrt(2 * 200 / 25000) = 126.5 ms early.
  - write: {axis.6067: 200, axis.6068: 300, axis.607A: 0}
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 1571 ms
  - read: {axis.6064: 0, axis.6041: 0x0237}
  - expect: {axis.6041: 0x0637}
    within: 4 ms
