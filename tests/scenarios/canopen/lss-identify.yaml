version: 1
name: Nodes answer an identification by range, and only those without an id a fastscan
bench:
  nodes:
    io: {device: generic-io, id: 5, objects: {1018.04: 0x11}}
    new: {device: generic-io, id: none, power: off}
steps:
  - send: ["7E5#4600000000000000", "7E5#4791010000000000", "7E5#4800000000000000",
           "7E5#4900000100000000", "7E5#4A10000000000000", "7E5#4B11000000000000"]
  - expect: {frame: "7E4#4F00000000000000"}
  - send: ["7E5#4600000000000000", "7E5#4791010000000000", "7E5#4800000000000000",
           "7E5#4900000100000000", "7E5#4A12000000000000", "7E5#4BFF000000000000",
           "7E5#4C00000000000000", "7E5#5100000000800000"]
  - expect: {no-frame: "7E4#*"}
  - power: {new: on}
  - expect: {no-frame: "7..#00", new.state: initialising}
    for: 10 ms
  - send: ["7E5#4C00000000000000", "7E5#5100000000800000"]
  - expect: {frame: ["7E4#5000000000000000", "7E4#4F00000000000000"]}
