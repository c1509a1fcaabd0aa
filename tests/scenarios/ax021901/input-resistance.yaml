version: 1
name: A resistive input reads in steps of 10 Ohm, and an open circuit is above its span
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.05: 100}
  - set: {n.in5: 4.7 kOhm}
  - wait: 1 ms
  # Table 8: kOhm with two digits.
  - expect: {n.2102.05: 2, n.7100.05: 470}
  - set: {n.in5: 126 Ohm}
  - wait: 1 ms
  - expect: {n.7100.05: 13}
  - set: {n.in5: 250 kOhm}
  - wait: 1 ms
  - expect: {n.7100.05: 25000}
  - fault: {n.in5: open}
  - expect: {frame: "08A#01F0011020000000"}
    within: 1010 ms
  - expect: {n.7100.05: 32767}
  # Setting one flag drops the other.
  - fault: {n.in5: short-to-ground}
  - expect: {frame: ["08A#000000*", "08A#01F0011040000000"]}
    within: 1010 ms
  - expect: {n.7100.05: 0, n.1003.00: 1}
