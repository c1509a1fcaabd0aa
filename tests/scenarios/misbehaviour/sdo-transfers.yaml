version: 1
name: A transfer gets a wrong toggle bit, a stray frame, or swapped segments
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - fault: {io: {kind: sdo-toggle, count: 1}}
  - send: ["605#4008100000000000", "605#6000000000000000"]
  - expect: {frame: "585#10636F68696C2067"}
  - fault: {io: {kind: sdo-stray, count: 1}}
  - send: "605#7000000000000000"
  - expect: {frame: ["585#4300100091010F00", "585#10656E657269632D"]}
  - send: "605#A40810007F000000"
  - fault: {io: {kind: sdo-swap, count: 1}}
  - send: "605#A300000000000000"
  - expect: {frame: ["585#02*", "585#01*", "585#83*"]}
