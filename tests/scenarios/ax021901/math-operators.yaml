version: 1
name: Math block 2 applies each of its 15 operators
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # By default 0-10000 stands for 0-1, going in and coming out.
  - write: {n.4700.01: 1, n.4701.01: 6, n.4700.02: 1, n.4701.02: 7}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.4500.02: 1}
  # Equal.
  - write: {n.4750.02: 0}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # Not equal.
  - write: {n.4750.02: 1}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # Greater.
  - write: {n.4750.02: 2}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # At least.
  - write: {n.4750.02: 3}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # Less.
  - write: {n.4750.02: 4}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # At most.
  - write: {n.4750.02: 5}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # Or; an input is true from 0.5.
  - write: {n.4750.02: 6}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # And.
  - write: {n.4750.02: 7}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # Xor.
  - write: {n.4750.02: 8}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # Plus; the result ends at 1.
  - write: {n.4750.02: 9}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 7000}
  - write: {n.2500.01: 6000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 10000}
  # Minus; never below 0.
  - write: {n.4750.02: 10}
  - write: {n.2500.01: 5000, n.2500.02: 2000}
  - wait: 1 ms
  - expect: {n.4530.02: 3000}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # Times.
  - write: {n.4750.02: 11}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 1000}
  # Divide; by 0 gives 0.
  - write: {n.4750.02: 12}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 4000}
  - write: {n.2500.01: 2000, n.2500.02: 0}
  - wait: 1 ms
  - expect: {n.4530.02: 0}
  # Min.
  - write: {n.4750.02: 13}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 2000}
  - write: {n.2500.01: 5000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 3000}
  # Max.
  - write: {n.4750.02: 14}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4530.02: 5000}
  - write: {n.2500.01: 6000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4530.02: 6000}
