version: 1
name: An open wire takes the signal off an input and the load off an output
bench: ../../benches/io.yaml
steps:
  - nmt: start
  - write: {a.6200.01: 1}
  - expect: {a.do1.current: 2 A, a.6401.01: 2000}       # 24 V into 12 Ohm
    within: 2 ms
  - fault: {a.ai1: open, a.do1: open}
  - wait: 1 ms
  - expect: {a.6401.01: 0, a.do1.current: 0 A, a.do1.voltage: 24 V, a.supply.current: 0 A}
  - name: What was set meanwhile shows once the wire is mended
    set: {a.ai1: 3 V}
  - expect: {a.ai1: 0 V}
  - fault: {a.ai1: none, a.do1: none}
  - wait: 1 ms
  - expect: {a.6401.01: 3000, a.do1.current: 2 A}
