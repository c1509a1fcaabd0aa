version: 1
name: The override value is not ramped, and yields only to the enable input
bench: ../../benches/ax021901-at-rest.yaml
steps:
  # Received values 1 and 2 are on from 1000.
  - write: {n.2360.01: 1, n.2361.01: 6, n.2350.01: 1, n.2351.01: 7}
  - nmt: start
  - write: {n.2500.01: 1000}
  - wait: 1 ms
  - expect: {n.7330.01: 2000}
  - write: {n.2500.01: 0}
  - wait: 200 ms
  - expect: {n.7330.01: 1700}  # down again at 1.5 mA a millisecond
  - name: Override when off needs no control input
    write: {n.2362.01: 1, n.2300.01: 1234, n.2340.01: 0}
  - wait: 1 ms
  - expect: {n.7330.01: 1234}
  - write: {n.2500.02: 1000}
  - wait: 1 ms
  - expect: {n.7330.01: 0}
  - write: {n.2500.02: 0}
  - wait: 1 ms
  - expect: {n.7330.01: 1234}
  - name: With neither an override nor a control input the output is off
    write: {n.2500.01: 1000}
  - wait: 1 ms
  - expect: {n.7330.01: 0}
