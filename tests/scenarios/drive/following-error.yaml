version: 1
name: A blocked axis leaves its window, faults, and recovers
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 1, axis.607A: 20000, axis.6065: 500, axis.6066: 20}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - fault: {axis.motor: blocked}
  - wait: 69 ms
  - read: {axis.6064: 1000, axis.60F4: 690, axis.6077: 3000, axis.6041: 0x0237}
  - expect: {frame: "084#11860101*"}
    within: 3 ms
  - read: {axis.6041: 0x2218, axis.603F: 0x8611, axis.1001: 1, axis.60F4: 0}
  - fault: {axis.motor: none}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - read: {axis.6041: 0x2218}
  - write: {axis.6040: 0x80}
  - expect: {frame: "084#0000000000000000"}
  - read: {axis.6041: 0x0250, axis.603F: 0}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: {axis.6040: 0x1F}
  - wait: 2200 ms
  - read: {axis.6064: 20000, axis.6041: 0x1637}
