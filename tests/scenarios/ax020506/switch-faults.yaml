version: 1
name: Digital outputs have their own codes, delays and error behaviour
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.6310.02: 1000, n.300B.02: 20, n.300B.05: 200, n.6200.01: 0x12}
  - fault: {n.out2: short-to-ground}
  - expect: {no-frame: "08A#*"}
    for: 18 ms
  - expect: {frame: "08A#2023010202000000"}
    within: 5 ms
  - wait: 2 ms
  - expect: {n.300C.01: 0, n.1003.00: 1}
  - fault: {n.out2: none}
  - expect: {n.300C.01: 0x12, n.1001: 0}
    within: 3 ms
  - fault: {n.out2: open}
  - expect: {frame: "08A#0033010202000000"}
    within: 25 ms
  - fault: {n.out2: none}
  - wait: 3 ms
  - fault: {n.out5: open}
  - expect: {no-frame: "08A#*"}
    for: 198 ms
  - expect: {frame: "08A#02FF010502000000"}
    within: 5 ms
  - fault: {n.out5: none}
  - wait: 3 ms
  - write: {n.1029.04: 0}
  - fault: {n.out5: short-to-ground}
  - expect: {frame: "08A#02FF010502000000", n.state: pre-operational}
    within: 205 ms
