version: 1
name: A bench states the maker's units, and the axis moves another node's encoder
bench:
  nodes:
    axis:
      device: generic-drive
      id: 4
      behaviour: {cia402: {counts-per-turn: 2000, speed-scale: 0.1 rpm, acceleration-scale: 1 rpm/s}}
    disc: {device: generic-encoder, id: 5, pins: {shaft: axis.motor}}
steps:
  # 120 rpm at 240 rpm/s are reached in 0.5 s and half a turn.
  - write: {axis.6060: 3, axis.60FF: 1200, axis.6083: 240}
  - write: [{axis.6040: 0x06}, {axis.6040: 0x0F}]
  - wait: 500 ms
  - read: {axis.606C: 1200, axis.6064: 1000}
  - wait: 126 ms
  - read: {disc.6004: 3072, disc.6030.01: 8192}
