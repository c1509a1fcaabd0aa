version: 1
name: A PID loop with its factory tuning
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # G 0.5, Ki 1, Kd 1, Ti 5 ms, Td 1 ms, T 10 ms: P = 0.5 e, I = 1.0 * sum, D = 0.05 * change.
  # Both values run from 0 to 1000, so e is 10 %.
  - write: {n.2500.01: 600, n.2500.02: 500}
  - write: {n.2453.01: 1, n.2454.01: 6}
  # Off until it has a feedback too.
  - wait: 20 ms
  - expect: {n.2460.01: 0}
  - write: {n.2455.01: 1, n.2456.01: 7}
  # 5 + 10 + 0.5 %, held for a cycle; then 5 + 20 %.
  - wait: 1 ms
  - expect: {n.2460.01: 155}
    for: 9 ms
  - wait: 1 ms
  - expect: {n.2460.01: 250}
  - wait: 1 s
  - expect: {n.2460.01: 1000}
  # The integral term has stopped at 100 %, so e = -10 % acts at once: -5 + 90 - 1 %.
  - write: {n.2500.01: 400}
  - wait: 10 ms
  - expect: {n.2460.01: 840}
  - wait: 1 s
  - expect: {n.2460.01: 0}
  # Switching it off forgets the sum.
  - write: {n.2500.01: 600}
  - wait: 1 s
  - expect: {n.2460.01: 1000}
  - write: {n.2453.01: 0}
  - wait: 1 ms
  - expect: {n.2460.01: 0}
  - write: {n.2453.01: 1}
  - wait: 1 ms
  - expect: {n.2460.01: 155}
  - write: {n.2454.01: 18}
    abort: 0x06090031
  - write: {n.2456.01: 0}
    abort: 0x06090032
