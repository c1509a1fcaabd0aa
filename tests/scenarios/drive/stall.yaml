version: 1
name: A load above the torque limit stalls the motor, and wiring faults stop it
bench: ../../benches/drive.yaml
steps:
  - write: {axis.6060: 3, axis.60FF: 10000, axis.6072: 1500}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - set: {axis.motor: 1.4 Nm}
  - wait: 200 ms
  - read: {axis.606C: 10000, axis.6077: 1400}
  - set: {axis.motor: 1.6 Nm}
  - wait: 500 ms
  - read: {axis.606C: 0, axis.6077: 1500, axis.603F: 0}
  - wait: 1 ms
  - read: {axis.603F: 0x7121, axis.6041: 0x0218}
  - write: {axis.6040: 0x80, axis.60FF: -10000}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 200 ms
  - read: {axis.606C: -10000}
    name: it can back away from the load
  - fault: {axis.motor: short-to-ground}
  - wait: 1 ms
  - read: {axis.603F: 0x2320, axis.606C: 0}
