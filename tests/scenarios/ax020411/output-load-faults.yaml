version: 1
name: Outputs 1 to 7 report a bad load, and the others never do
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.7300.07: 1000, n.7300.08: 1000, n.6200.02: 1}
  - nmt: start
  - name: The feedback lags behind the default ramp, but never for a whole second
    expect: {no-frame: "08A#02F0*"}
    for: 2 s
  - fault: {n.out7: short-to-ground, n.out8: open, n.out9: open}
  - expect: {no-frame: "08A#02F0*"}
    for: 1 s
  # The averaged feedback shows it up to 200 ms late.
  - expect: {frame: "08A#02F0010710000000", n.1003.01: 0x1007F002, n.2370.07: 0, n.7330.07: 1000}
    within: 200 ms
  - expect: {no-frame: "08A#02F0*", n.2370.08: 0}
    for: 1 s
  - fault: {n.out7: none}
  - expect: {frame: "08A#0000*", n.2370.07: at least 900}
    within: 210 ms
