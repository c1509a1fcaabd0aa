version: 1
name: 6007h chooses what a lost master does to a running axis
bench: ../../benches/drive.yaml
steps:
  - nmt: start
  - write: {axis.6060: 3, axis.60FF: 10000, axis.1016.01: 0x007F012C}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - send: "77F#05"
  - wait: 350 ms
  - expect: {axis.motor.state: fault-reaction-active, axis.603F: 0x8130}
  - wait: 60 ms
  - read: {axis.6041: 0x0218, axis.606C: 0}
  - write: {axis.6040: 0x80, axis.6007: 2, axis.1016.01: 0}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - nmt: stop
  - wait: 1 ms
  - expect: {axis.motor.state: switch-on-disabled, axis.606C: 0}
  - nmt: start
  - write: {axis.6007: 3}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - nmt: reset-communication
  - wait: 50 ms
  - expect: {axis.motor.state: quick-stop-active, axis.606C: 5000}
  - wait: 60 ms
  - write: {axis.6007: 0}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - nmt: stop
  - wait: 200 ms
  - expect: {axis.motor.state: operation-enabled, axis.606C: 10000}
