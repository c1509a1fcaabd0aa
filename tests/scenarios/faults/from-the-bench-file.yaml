version: 1
name: A bench file's faults start with the bench, or after a time
bench:
  nodes:
    a: {device: generic-io, id: 1, pins: {ai1: 2 V}}
  faults:
    a: {kind: slow-boot, delay: 50 ms}
    a.ai1:
      - {kind: offset, by: 1 V}
      - {kind: open, after: 100 ms}
steps:
  - expect: {a.ai1: 3 V, no-frame: "701#*"}
    for: 40 ms
  - expect: {frame: "701#00", a.ai1: 3 V}
    within: 20 ms
  - expect: {a.ai1: 0 V}
    within: 60 ms
