version: 1
name: A stuck pin ignores its source or its node
bench: ../../benches/io.yaml
steps:
  - nmt: start
  - write: {a.6200.01: 1}
  - wait: 2 ms
  - fault: {a.ai1: stuck, a.do1: stuck, a.ai2: {kind: stuck, value: 7 V}}
  - set: {a.ai1: 4 V, a.ai2: 1 V}
  - write: {a.6200.01: 0}
  - wait: 1 ms
  - expect: {a.6401.01: 2000, a.6401.02: 7000, a.do1.current: 2 A}
    for: 50 ms
  - fault: {a.ai1: none, a.ai2: none, a.do1: none}
  - wait: 1 ms
  - expect: {a.6401.01: 4000, a.6401.02: 1000, a.do1.current: 0 A}
