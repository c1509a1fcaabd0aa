version: 1
name: During a communication fault an output can go to its fault value
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.1029.01: 1, n.1400.05: 100, n.6340.01: 1, n.7341.01: -7000, n.3010.01: 1,
            n.7341.02: 100, n.6340.03: 1, n.3000.03: 19, n.7341.03: 1, n.4341.03: 1234.5}
  - nmt: start
  - send: "20A#C800C80000000000"       # 1 V, which out1 inverts
  - wait: 2 ms
  - expect: {n.out1: 4 V +- 1 mV, no-frame: "08A#*"}
    for: 95 ms
  - expect: {frame: "08A#0081010000000000"}
    within: 10 ms
  - wait: 2 ms
  # Not inverted, and not held to the output's range. out2 carries on, and out3 has a float source.
  - expect: {n.out1: -7 V +- 1 mV, n.out2: 1 V +- 1 mV, n.out3: 1234.5 mV +- 0.01 mV}
  - read: {n.7330.01: -7000, n.7300.01: 200, n.7330.02: 1000, n.4330.03: 1234.5, n.1003.01: 0x00008100}
  - write: {n.7300.01: 300}
  - read: {n.7330.01: -7000}
  - name: The global enable comes first
    write: {n.3400: 15}
  - wait: 2 ms
  - expect: {n.out1: 0 V}
  - write: {n.3400: 16}
  - send: "20A#9001C80000000000"
  - read: {n.7330.01: 2000, n.1001: 0}
  - wait: 2 ms
  - expect: {n.out1: 3 V +- 1 mV, n.out3: 0 V, n.4330.03: 0}
