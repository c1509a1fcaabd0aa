version: 1
name: Halt, quick stop and disabling each brake on their ramp
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 1, axis.607A: 100000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: [{axis.6040: 0x1F}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - write: {axis.6040: 0x010F}
  - wait: 399 ms
  - read: {axis.6041: 0x0237}
  - wait: 1 ms
  - read: {axis.6064: 3000, axis.6041: 0x0637}
  - write: {axis.6040: 0x0F}
  - wait: 200 ms
  - write: {axis.6040: 0x02}
  - read: {axis.6041: 0x0217}
  - wait: 102 ms
  - read: {axis.6064: 4500, axis.6041: 0x0250}

  - write: {axis.6060: 3, axis.60FF: 10000, axis.605A: 5}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - write: {axis.6040: 0x02}
  - wait: 1 s
  - read: {axis.6064: 7500, axis.6041: 0x0617}
    name: option 5 takes the slow ramp, and stays
  - write: {axis.6040: 0x0F}
  - wait: 200 ms
  - write: {axis.6040: 0x07}
  - wait: 399 ms
  - expect: {axis.motor.state: operation-enabled}
  - wait: 3 ms
  - read: {axis.6064: 10500, axis.6041: 0x0233}
  - write: {axis.6040: 0x0F}
  - wait: 200 ms
  - write: {axis.6040: 0x06}
  - read: {axis.6064: 11500, axis.606C: 0, axis.6041: 0x0231}
