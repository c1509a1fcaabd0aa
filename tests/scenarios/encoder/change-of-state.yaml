version: 1
name: Without a cyclic timer, a new position sends TPDO1 and an unchanged one does not
bench: {nodes: {disc: {device: generic-encoder, id: 5, objects: {6200: 0}}}}
steps:
  - nmt: start
  - wait: 10 ms
  - name: A quarter of 4096 steps
    set: {disc.shaft: 90 deg}
  - {expect: {frame: "185#00040000"}, within: 2 ms}
  - name: Less than a step
    set: {disc.shaft: 90.01 deg}
  - {expect: {no-frame: "185#*"}, for: 50 ms}
