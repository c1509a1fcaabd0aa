version: 1
name: A wire that goes from open to shorted stays at fault, though nothing drives it any more
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.30B0.02: 50, n.7330.02: 500}
  - fault: {n.out2: open}
  - expect: {frame: "08A#0033010204000000"}
    within: 55 ms
  - wait: 10 ms
  - fault: {n.out2: short-to-ground}
  - expect: {frame: "08A#2023010204000000"}
    within: 2 ms
  - expect: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x04022320, n.7330.02: 0}
    for: 200 ms
  - fault: {n.out2: none}
  - expect: {frame: "08A#000000*", n.1001: 0}
    within: 2 ms
