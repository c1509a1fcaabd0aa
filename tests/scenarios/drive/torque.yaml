version: 1
name: A torque follows its slope, and what the load leaves of it accelerates the inertia
bench: ../../benches/drive.yaml
steps:
  # 0.1 Nm on 10 kg cm2 make 100 rad/s2.
  - write: {axis.6060: 4, axis.6087: 1000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - fault: {axis.motor: blocked}
  - write: {axis.6071: 300}
  - wait: 100 ms
  - read: {axis.6074: 100, axis.6077: 100, axis.6041: 0x0237}
  - wait: 2 s
  - read: {axis.6077: 300, axis.6041: 0x0637}
    name: to press against a stop is no fault
  - set: {axis.motor.load: 0.2 Nm}
  - fault: {axis.motor: none}
  - wait: 500 ms
  - expect: {axis.motor.speed: 50 rad/s +- 0.001 rad/s, axis.motor.torque: 0.3 Nm}
  - expect: {axis.motor.angle: 12.5 rad +- 0.001 rad}
  - write: {axis.6060: 10, axis.6071: 100}
  - wait: 100 ms
  - read: {axis.6077: 300}
  - send: "080#"
  - wait: 100 ms
  - read: {axis.6077: 100, axis.6041: 0x1237}
  - expect: {axis.motor.speed: 50 rad/s +- 0.001 rad/s}
