version: 1
name: DO5 notices a bad wire only while it is on
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2352.05: 0, n.2340.05: 1, n.2341.05: 5, n.2612.02: 200}
  - nmt: start
  - fault: {n.do5: open}
  - expect: {no-frame: "08A#*"}
    for: 500 ms
  - write: {n.6220.05: 1}
  - expect: {no-frame: "08A#*"}
    for: 200 ms
  - expect: {frame: "08A#02F0011010000000", n.1003.01: 0x1010F002}
    within: 2 ms
  - write: {n.2610.02: 0}
  - expect: {frame: "08A#000000*"}
    within: 2 ms
  - name: Its reaction is in 1029h.04
    write: {n.1029.04: 2, n.2610.02: 1}
  - fault: {n.do5: short-to-ground}
  - expect: {n.state: stopped}
    within: 202 ms
