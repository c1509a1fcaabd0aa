version: 1
name: The position follows the shaft, with direction, scaling and a lasting preset
bench: {nodes: {disc: {device: generic-encoder, id: 5}}}
steps:
  - set: {disc.shaft: 450 deg}
  - wait: 1 ms
  - read: {disc.6004: 5120}
  - write: {disc.6000: 1}
  - read: {disc.6004: 16772096, disc.6500: 1}
  - write: {disc.6001: 360, disc.6002: 400, disc.6000: 0}
  - read: {disc.6004: 5120}
    name: scaling needs bit 2
  - write: {disc.6000: 4}
  - read: {disc.6004: 50}
  - write: {disc.6003: 400}
    abort: 0x06090031
  - write: {disc.6003: 10}
  - read: {disc.6004: 10, disc.6509: -40}
  - set: {disc.shaft: 405 deg}
  - wait: 1 ms
  - read: {disc.6004: 365}
  - write: {disc.1010.01: 0x65766173}
  - power: {disc: cycle}
  - wait: 2 ms
  - read: {disc.6004: 365}
  - fault: {disc.shaft: open}
  - set: {disc.shaft: 0 deg}
  - expect: {frame: "085#2073*", disc.6503: 1, disc.6004: 365}
    within: 2 ms
