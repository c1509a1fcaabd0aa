version: 1
name: Each NMT command starts the deafness, and a frame that is no command does not
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - fault: {io: {kind: nmt-deaf, delay: 20 ms}}
  - send: ["000#0105", "705#R"]
  - {expect: {no-frame: ["705#.F", "705#.4", "705#.5"]}, for: 25 ms}
  - send: ["000#0205", "705#R"]
  - {expect: {no-frame: ["705#.F", "705#.4", "705#.5"]}, for: 25 ms}
  - send: ["000#8005", "705#R"]
  - {expect: {no-frame: ["705#.F", "705#.4", "705#.5"]}, for: 25 ms}
  - send: ["000#8105", "705#R"]
  - {expect: {no-frame: ["705#.F", "705#.4", "705#.5"]}, for: 25 ms}
  - send: ["000#8205", "705#R"]
  - {expect: {no-frame: ["705#.F", "705#.4", "705#.5"]}, for: 25 ms}
  - send: ["000#0705", "705#R"]
  - expect: {frame: "705#7F"}
