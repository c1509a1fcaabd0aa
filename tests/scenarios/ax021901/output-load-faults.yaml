version: 1
name: A current that misses its target for 2312h is reported
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2330.03: 0, n.2331.03: 0}
  - set: {n.in3: 2.5 V}
  - nmt: start
  - wait: 20 ms
  - fault: {n.out3: open}
  - expect: {no-frame: "08A#*"}
    for: 1 s
  - expect: {frame: "08A#02F0010410000000", n.2370.03: 0, n.7330.03: 750, n.state: operational}
    within: 2 ms
  - read: {n.1001: 1, n.1003.01: 0x1004F002}
  - name: Commanding it off ends the fault
    set: {n.in3: 0.5 V}
  - expect: {frame: "08A#000000*", n.1003.00: 0}
    within: 2 ms
  - name: A short has the same code
    write: {n.2312.03: 50}
  - fault: {n.out3: short-to-ground}
  - set: {n.in3: 2.5 V}
  - expect: {frame: "08A#02F0010410000000", n.2370.03: 0}
    within: 52 ms
  - name: Switching detection off ends it too
    write: {n.2310.03: 0}
  - expect: {frame: "08A#000000*"}
    within: 2 ms
  - fault: {n.out3: none}
  - name: 24 V drives only 686 mA through 35 Ohm, which is within 100 mA
    set: {n.out3: {coil: {resistance: 35 Ohm, inductance: 20 mH}}}
  - write: {n.2310.03: 1, n.1029.05: 0}
  - expect: {no-frame: "08A#*"}
    for: 200 ms
  - write: {n.2311.03: 50}
  - expect: {frame: "08A#02F0010410*", n.state: pre-operational}
    within: 52 ms
  - name: Only current outputs are checked
    write: {n.6310.03: 40}
  - fault: {n.out3: open}
  - nmt: start
  - expect: {no-frame: "08A#02F0*", n.state: operational}
    for: 200 ms
