version: 1
name: A current input reads microamperes, and a 4-20 mA loop notices a broken wire
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.01: 50}
  - set: {n.in1: 12 mA}
  - wait: 1 ms
  - expect: {n.2100.01: 1, n.7100.01: 12000, n.7130.01: 12000, n.in1: 12 mA}
  # Output 1 has followed the new scaling: (12 - 4) / (20 - 4) * 1500 mA.
  - nmt: start
  - expect: {n.7330.01: 750}
    within: 510 ms
  # 0 is below the span, which starts at 1 mA.
  - fault: {n.in1: open}
  - expect: {frame: "08A#01F0010140000000"}
    within: 1010 ms
  # The span of 0-20 mA starts at 0, and its flag drops at 0 + 250 uA.
  - fault: {n.in1: none}
  - write: {n.2100.01: 0}
  - expect: {frame: "08A#000000*"}
    within: 2 ms
  - fault: {n.in1: open}
  - expect: {no-frame: "08A#*"}
    for: 2 s
  - expect: {n.7100.01: 0}
