version: 1
name: The control word takes the drive through its states, as each write arrives
bench: ../../benches/drive.yaml
steps:
  # Bits 4 and 9, voltage and remote, are always set.
  - read: {axis.6041: 0x0250}
  - write: {axis.6040: 0x0F}
  - read: {axis.6041: 0x0250}
    name: enable operation means nothing before shutdown
  - write: {axis.6040: 0x06}
  - read: {axis.6041: 0x0231}
  - write: {axis.6040: 0x07}
  - read: {axis.6041: 0x0233}
  - write: {axis.6040: 0x0F}
  - read: {axis.6041: 0x0237}
  - expect: {axis.motor.state: operation-enabled}
  - write: {axis.6040: 0x07}
  - read: {axis.6041: 0x0233}
  - write: {axis.6040: 0x06}
  - read: {axis.6041: 0x0231}
  - write: {axis.6040: 0x010F}
  - read: {axis.6041: 0x0237}
    name: it goes through from ready to switch on, whatever the other bits
  - write: {axis.6040: 0x0E}
  - read: {axis.6041: 0x0231}
  - write: {axis.6040: 0x02}
  - read: {axis.6041: 0x0250}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - write: {axis.6040: 0x0D}
  - read: {axis.6041: 0x0250}
  - write: {axis.6060: 3}
  - read: {axis.6061: 3}
  - write: {axis.6060: 5}
    abort: 0x06090030
  - write: {axis.6060: 0}
  - read: {axis.6061: 0}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - power: {axis: off}
  - wait: 1 ms
  - expect: {axis.motor.state: not-ready-to-switch-on}
  - power: {axis: on}
  - wait: 2 ms
  - read: {axis.6041: 0x0250}
