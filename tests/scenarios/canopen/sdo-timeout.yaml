version: 1
name: A transfer left hanging is aborted after a second, unless the client aborts it
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - send: "605#4008100000000000"
  - expect: {no-frame: "585#80*"}
    for: 999 ms
  - expect: {frame: "585#8008100000000405"}
    within: 1 ms
  - send: ["605#4008100000000000", "605#8008100000000008"]
  - expect: {no-frame: "585#80*"}
    for: 2 s
