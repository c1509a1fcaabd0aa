version: 1
name: Seven unwired inputs fault after a second, and 1003h keeps the latest five
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - nmt: start
  - expect: {no-frame: "08A#*"}
    for: 995 ms
  - expect: {frame: ["08A#01F0010140000000", "08A#01F0010240000000", "08A#01F0010340000000",
                     "08A#01F0010440000000", "08A#01F0010540000000", "08A#01F0010640000000",
                     "08A#01F0010740000000"]}
    within: 10 ms
  - read: {n.1001: 1, n.1003.00: 5, n.1003.01: 0x4007F001, n.1003.05: 0x4003F001}
  - name: Inputs 8 to 12 have no error code, even as analog ones
    write: {n.6112.08: 1, n.6112.0A: 1, n.6112.0C: 1}
  - expect: {no-frame: "08A#*", n.state: operational}
    for: 1500 ms
  - name: Emptying the list ends no fault
    write: {n.1003.00: 0}
  - read: {n.1001: 1, n.1003.00: 0}
