version: 1
name: The cyclic modes take their targets at each SYNC
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 8, axis.607A: 500}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 20 ms
  - read: {axis.6064: 0, axis.6041: 0x1237}
  - send: "080#"
  - write: {axis.607A: 1000}
  - wait: 4 ms
  - read: {axis.6064: 200, axis.606C: 50000}
    name: a straight line over the 10 ms of 60C2h, to the target as it was at the SYNC
  - wait: 7 ms
  - read: {axis.6064: 500, axis.606C: 0}
  - write: {axis.6060: 7, axis.60C1.01: 800}
  - send: "080#"
  - wait: 10 ms
  - read: {axis.6064: 500, axis.6041: 0x0637}
  - write: {axis.6040: 0x1F}
  - send: "080#"
  - wait: 10 ms
  - read: {axis.6064: 800, axis.6041: 0x1237}
  - wait: 1 ms
  - write: {axis.6060: 9, axis.60FF: 3000, axis.60B1: -1000}
  - send: "080#"
  - wait: 100 ms
  - read: {axis.6064: 1000, axis.606C: 2000}
  # A jump that 607Fh allows 100 ms for: beyond the window of 10000 for longer than 10 ms.
  - write: {axis.6060: 8, axis.607A: 101000}
  - send: "080#"
  - expect: {axis.603F: 0x8611, axis.motor.state: fault-reaction-active}
    within: 150 ms
