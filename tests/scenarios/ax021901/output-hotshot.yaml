version: 1
name: A hotshot output pulls in at 2 A for a second, then holds at 500 mA
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6310.01: 1020, n.2340.01: 1}
  - name: Blinking does not apply
    write: {n.6240.01: 3}
  - nmt: start
  - repeat: 2
    steps:
      - write: {n.6220.01: 1}
      - wait: 20 ms
      - expect: {n.out1: 2 A +- 1 mA, n.7330.01: 1, n.2370.01: 1}
        for: 980 ms
      - wait: 20 ms
      - expect: {n.out1: 500 mA +- 1 mA, n.2370.01: 1}
        for: 1 s
      - write: {n.6220.01: 0}
      - wait: 30 ms
      - expect: {n.out1: 0 mA +- 1 mA, n.2370.01: 0}
  - write: {n.2220.01: 1200, n.2221.01: 300, n.2222.01: 50, n.6220.01: 1}
  - wait: 50 ms
  - expect: {n.out1: 1200 mA +- 1 mA}
  - wait: 20 ms
  - expect: {n.out1: 300 mA +- 1 mA}
