version: 1
name: A hotshot output takes no delay, and its feedback is its state
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6310.05: 1020, n.2222.05: 300, n.2224.05: 100}
  - nmt: start
  - send: "50A#1000"
  - wait: 20 ms
  - expect: {n.out5: 2 A +- 1 mA}
    for: 280 ms
  - wait: 20 ms
  - expect: {n.out5: 500 mA +- 1 mA, n.2370.05: 1}
    for: 100 ms
  - name: A longer time waits for the next turn-on
    write: {n.2222.05: 1000}
  - expect: {n.out5: 500 mA +- 1 mA}
    for: 100 ms
  - name: An inverse one fires when its command ends
    write: {n.2210.05: 1}
  - wait: 30 ms
  - expect: {n.out5: 0 A +- 1 mA}
  - send: "50A#0000"
  - wait: 20 ms
  - expect: {n.out5: 2 A +- 1 mA}
