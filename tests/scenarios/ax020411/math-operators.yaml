version: 1
name: Math block 6 applies each of its 18 operators
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # By default 0-10000 stands for 0-1, going in and coming out.
  - write: {n.4600.01: 1, n.4601.01: 13, n.4600.02: 1, n.4601.02: 14}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.4000.06: 1}
  # Equal.
  - write: {n.4650.01: 0}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Not equal.
  - write: {n.4650.01: 1}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Greater.
  - write: {n.4650.01: 2}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # At least.
  - write: {n.4650.01: 3}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Less.
  - write: {n.4650.01: 4}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # At most.
  - write: {n.4650.01: 5}
  - write: {n.2500.01: 2999, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 3001, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Or; an input is true from 0.5.
  - write: {n.4650.01: 6}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Nor.
  - write: {n.4650.01: 7}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # And.
  - write: {n.4650.01: 8}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Nand.
  - write: {n.4650.01: 9}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Xor.
  - write: {n.4650.01: 10}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Xnor.
  - write: {n.4650.01: 11}
  - write: {n.2500.01: 4999, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  - write: {n.2500.01: 4999, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 4999}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  - write: {n.2500.01: 5000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Plus; the result ends at 1.
  - write: {n.4650.01: 12}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 7000}
  - write: {n.2500.01: 6000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 10000}
  # Minus; never below 0.
  - write: {n.4650.01: 13}
  - write: {n.2500.01: 5000, n.2500.02: 2000}
  - wait: 1 ms
  - expect: {n.4030.06: 3000}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Times.
  - write: {n.4650.01: 14}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 1000}
  # Divide; by 0 gives 0.
  - write: {n.4650.01: 15}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 4000}
  - write: {n.2500.01: 2000, n.2500.02: 0}
  - wait: 1 ms
  - expect: {n.4030.06: 0}
  # Min.
  - write: {n.4650.01: 16}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 2000}
  - write: {n.2500.01: 5000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 3000}
  # Max.
  - write: {n.4650.01: 17}
  - write: {n.2500.01: 2000, n.2500.02: 5000}
  - wait: 1 ms
  - expect: {n.4030.06: 5000}
  - write: {n.2500.01: 6000, n.2500.02: 3000}
  - wait: 1 ms
  - expect: {n.4030.06: 6000}
