version: 1
name: A set-point waits in the buffer, or replaces the move at once
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 1, axis.607A: 3000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}, {axis.607A: 6000}, {axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x1237}
    name: the buffer is full
  - write: [{axis.607A: 99999}, {axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 600 ms
  - read: {axis.6064: 3000, axis.606C: 0, axis.6041: 0x0237}
  - wait: 600 ms
  - read: {axis.6064: 6000, axis.6041: 0x0637}
  - write: [{axis.607A: 50000}, {axis.6040: 0x3F}, {axis.6040: 0x2F}]
  - wait: 200 ms
  # It passes 7000 at full speed, so it overshoots by 2000, and has 3000 to go back.
  - write: [{axis.607A: 6000}, {axis.6040: 0x3F}, {axis.6040: 0x2F}]
  - wait: 400 ms
  - read: {axis.6064: 9000, axis.606C: 0}
  - wait: 600 ms
  - read: {axis.6064: 6000, axis.6041: 0x0637}
