version: 1
name: Frames that wait for the bus never go out once their node has left it
bench:
  buses: {can0: {bit-rate: 10 kbit/s, pacing: true}}
  nodes:
    for name id in cut 1, dead 2, kept 3:
      <name>: {device: generic-io, id: <id>}
steps:
  - wait: 100 ms
  - name: Each frame takes 11.1 ms, and the answers wait for the lower identifiers
    send: ["601#4000100000000000", "602#4000100000000000", "603#4000100000000000"]
  - wait: 5 ms
  - send: ["100#0000000000000000", "100#0000000000000000"]
  - wait: 10 ms
  - fault: {cut: cut}
  - {expect: {frame: "583#43001000*", no-frame: "581#*"}, for: 200 ms}
  - send: "602#4000100000000000"
  - wait: 5 ms
  - send: ["100#0000000000000000", "100#0000000000000000"]
  - wait: 10 ms
  - power: {dead: off}
  - {expect: {no-frame: "582#*"}, for: 200 ms}
