version: 1
name: A driven coil's open or shorted wire is reported until it is mended
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - fault: {n.out3: short-to-ground}
  - name: An output that is off notices nothing
    expect: {no-frame: "08A#*"}
    for: 1100 ms
  - write: {n.7330.03: 500}
  - expect: {no-frame: "08A#*", n.30C0.03: 0}
    for: 995 ms
  - expect: {frame: "08A#2023010304000000"}
    within: 10 ms
  - name: The manual's example
    read: {n.1003.01: 0x04032320}
  - wait: 1 ms
  - name: The fault state has switched it off, and still the fault lasts
    expect: {no-frame: "08A#*", n.1001: 1, n.7330.03: 0}
    for: 100 ms
  - fault: {n.out3: none}
  - expect: {frame: "08A#000000*", n.1001: 0}
    within: 2 ms
  - write: {n.30B0.01: 50, n.7330.01: 500}
  - fault: {n.out1: open}
  - expect: {no-frame: "08A#*"}
    for: 48 ms
  - expect: {frame: "08A#0033010104000000"}
    within: 5 ms
  - fault: {n.out1: none}
  - wait: 2 ms
  - name: A short to the supply counts as open, and 1029h.05 decides the state
    write: {n.1029.05: 2, n.7330.01: 500}
  - fault: {n.out1: short-to-supply}
  - expect: {frame: "08A#0033010104000000", n.state: stopped}
    within: 55 ms
