version: 1
name: Guarding answers toggle, and the node notices when the requests end
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.100C: 50, io.100D: 3}
  - nmt: start
  - send: ["705#R", "705#R", "705#R"]
  - expect: {frame: ["705#05", "705#85", "705#05"]}
  - expect: {io.state: operational}
    for: 150 ms
  - expect: {frame: "085#308111*", io.state: pre-operational}
    within: 1 ms
  - name: A reset starts the toggle anew
    nmt: reset-communication
  - send: "705#R"
  - expect: {frame: "705#7F"}
  - name: The heartbeat replaces guarding, and never toggles
    write: {io.1017: 100}
  - send: "705#R"
  - expect: {no-frame: "705#.F"}
    for: 99 ms
  - expect: {frame: "705#7F"}
    count: 4
    for: 350 ms
