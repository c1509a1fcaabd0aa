version: 1
name: Velocity mode runs in rpm, once bits 4 to 6 let it
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 2, axis.6042: 600, axis.6048.01: 3000, axis.6048.02: 2, axis.6046.02: 900}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 100 ms
  - read: {axis.6044: 0}
  - write: {axis.6040: 0x7F}
  - wait: 200 ms
  - read: {axis.6043: 300, axis.6044: 300, axis.6041: 0x0237}
  - write: {axis.6040: 0x5F}
  - wait: 100 ms
  - read: {axis.6044: 300}
    name: without bit 5 the ramp holds
  - write: {axis.6040: 0x7F}
  - wait: 200 ms
  - read: {axis.6044: 600, axis.6041: 0x0637}
  - expect: {axis.motor.speed: 600 rpm}
  - write: {axis.6042: 2000}
  - wait: 200 ms
  - read: {axis.6044: 900, axis.6041: 0x0E37}
  - write: {axis.6040: 0x3F}
  - wait: 100 ms
  - read: {axis.6044: 300}
