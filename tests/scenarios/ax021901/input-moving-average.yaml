version: 1
name: The moving average closes 1/N of the gap each millisecond
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - wait: 1 ms
  - write: {n.61A0.01: 1}
  - set: {n.in1: 2.5 V}
  # With N = 10 the value after k ms is 2500 - 2000 * 0.9^k.
  - wait: 1 ms
  - expect: {n.7100.01: 700}
  - wait: 1 ms
  - expect: {n.7100.01: 880}
  - wait: 8 ms
  - expect: {n.7100.01: 1803}
  # It keeps fractions, so it arrives: 2000 * 0.9^80 = 0.44.
  - wait: 70 ms
  - expect: {n.7100.01: 2500}
  # 500 + 2000 * 0.999^1000 = 1235.4
  - write: {n.61A1.01: 1000}
  - set: {n.in1: 0.5 V}
  - wait: 1 s
  - expect: {n.7100.01: 1235}
