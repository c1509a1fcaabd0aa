version: 1
name: The speed is in steps a second, and 6200h is TPDO1's event timer
bench: {nodes: {disc: {device: generic-encoder, id: 5}}}
steps:
  - set: {disc.shaft: {ramp: {from: 0 deg, to: -720 deg, over: 1 s}}}
  - wait: 500 ms
  - read: {disc.6030.01: -8192}
  - wait: 600 ms
  - read: {disc.6030.01: 0}
  - write: {disc.6200: 20}
  - read: {disc.1800.05: 20}
  - nmt: start
  - wait: 5 ms
  - expect: {frame: "185#00E0FF00"}
    count: 10
    for: 200 ms
  - set: {disc.shaft: {ramp: {from: 0 deg, to: 360 deg, over: 1 s}}}
  - expect: {frame: "185#*"}
    name: a turning shaft adds no frame
    count: 10
    for: 200 ms
  - write: {disc.1800.05: 0}
  - read: {disc.6200: 0}
  - set: {disc.shaft: 180 deg}
  - expect: {frame: "185#00080000"}
    name: without the timer, a change sends it
    within: 1 ms
