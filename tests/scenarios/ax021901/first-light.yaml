version: 1
name: Out of the box, 2.5 V on input 1 shows in TPDO1 and as 750 mA in TPDO3
bench: {nodes: {n10: {device: ax021901, id: 10}}}
steps:
  - set: {n10.in1: 2.5V}
  - send: "000#010A"
  # The output rises by 1500 mA a second to (2500 - 500) / (4500 - 500) * 1500 = 750 mA.
  - wait: 550 ms
  # 2500 is 09C4h and 750 is 02EEh.
  - expect: {frame: "18A#C409*"}
    count: 10
    for: 1 s
  - wait: 1 ms
  - expect: {frame: "38A#EE02*"}
    count: 10
    for: 1 s
  # The unwired inputs 2 to 7 have faulted by now, so outputs 2 to 4 carry 7341h: 500 mA, 01F4h.
  - wait: 1 ms
  - expect: {frame: "38A#EE02F401F401F401"}
    within: 100 ms
  - expect: {n10.1003.00: 6, n10.state: operational}
