version: 1
name: Each term and setting of a PID loop acts as the formula says
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # P alone: G 2.0 * (60 % - 50 %).
  - write: {n.7450.02: 20, n.7452.02: 0, n.2452.02: 0}
  - write: {n.2500.01: 600, n.2500.02: 500}
  - write: {n.2453.02: 1, n.2454.02: 6, n.2455.02: 1, n.2456.02: 7}
  - wait: 10 ms
  - expect: {n.2460.02: 200}
  # An error below the tolerance, 1 %, counts as none.
  - write: {n.2500.02: 591}
  - wait: 10 ms
  - expect: {n.2460.02: 0}
  - write: {n.2500.02: 590}
  - wait: 10 ms
  - expect: {n.2460.02: 20}
  - write: {n.2450.02: 11}
  - wait: 10 ms
  - expect: {n.2460.02: 0}
  # Each value is a share of its own range: 60 % against (1500 - 1000) / 2000.
  - write: {n.2522.02: 3000, n.2520.02: 1000}
  - write: {n.2500.02: 1500}
  - wait: 10 ms
  - expect: {n.2460.02: 700}
  # A constant takes the range of the feedback: 1700 is 35 %.
  - write: {n.5010.05: 1700, n.2453.02: 5, n.2454.02: 5}
  - wait: 10 ms
  - expect: {n.2460.02: 200}
  # D gain = 2.0 * 0.5 * 40 ms / 10 ms = 4. A step of 5 % gives 2 * 15 + 4 * 5 %, once.
  - write: {n.2452.02: 5, n.7454.02: 40}
  - write: {n.2500.02: 1400}
  - wait: 10 ms
  - expect: {n.2460.02: 500}
  - wait: 10 ms
  - expect: {n.2460.02: 300}
  # I gain = 2.0 * 0.5 * 10 ms / 100 ms = 0.1, so 15 % adds 1.5 % a cycle.
  - write: {n.2451.02: 5, n.7452.02: 100}
  - wait: 100 ms
  - expect: {n.2460.02: 450}
  # With two digits every time is ten times as long: the same step, every 100 ms.
  - write: {n.6459.02: 2}
  - wait: 100 ms
  - expect: {n.2460.02: 465}
  - wait: 300 ms
  - expect: {n.2460.02: 510}
