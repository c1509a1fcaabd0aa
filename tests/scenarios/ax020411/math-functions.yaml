version: 1
name: The last function of a math block is its result, and may use the others
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2500.01: 6000, n.2500.02: 7000, n.2500.03: 8000, n.2500.04: 5000, n.2500.05: 1000,
            n.2500.06: 2000}
  - write: {n.4000.02: 1}
  - write: {n.4200.01: 1, n.4201.01: 13}
  # One input makes no function.
  - wait: 1 ms
  - expect: {n.4030.02: 0}
  # Function 1: 0.6 * 0.7.
  - write: {n.4250.01: 14}
  - write: {n.4200.02: 1, n.4201.02: 14}
  - wait: 1 ms
  - expect: {n.4030.02: 4200}
  # Function 2, 0.8 - 0.5, replaces it, and function 3, 0.1 + 0.2 * 0.5, replaces that.
  - write: {n.4250.02: 13}
  - write: {n.4200.03: 1, n.4201.03: 15, n.4200.04: 1, n.4201.04: 16}
  - wait: 1 ms
  - expect: {n.4030.02: 3000}
  - write: {n.4240.06: 50}
  - write: {n.4200.05: 1, n.4201.05: 17, n.4200.06: 1, n.4201.06: 18}
  - wait: 1 ms
  - expect: {n.4030.02: 2000}
  # Function 3 takes the first two, with gain but without scaling: 0.42 + 0.3 * 0.5.
  - write: {n.4200.05: 6, n.4201.05: 2, n.4202.05: 1, n.4200.06: 6, n.4201.06: 2, n.4202.06: 2,
            n.4222.05: 1}
  - wait: 1 ms
  - expect: {n.4030.02: 5700}
  # A result above 1 goes on as it is: (0.6 + 0.7) * 0.5 + 0.15.
  - write: {n.4250.01: 12, n.4240.05: 50}
  - wait: 1 ms
  - expect: {n.4030.02: 8000}
  # Function number 0 is the last output: 0.8 * 0.5 + 0.15, then 0.55 * 0.5 + 0.15.
  - write: {n.4202.05: 0, n.4222.05: 10000}
  - wait: 1 ms
  - expect: {n.4030.02: 5500}
  - wait: 1 ms
  - expect: {n.4030.02: 4250}
  - write: {n.4202.05: 4}
    abort: 0x06090031
