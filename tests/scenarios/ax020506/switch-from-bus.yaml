version: 1
name: 6200h switches DOUT and the outputs that are digital
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.6310.02: 1000, n.7330.02: 500, n.6200.01: 0xFF}
  - wait: 50 ms
  # 24 V into 12 Ohm, and with no limit into 7 Ohm.
  - expect: {n.out5.current: 2 A +- 1 mA, n.out2.current: 3429 mA +- 1 mA, n.out2: 24 V, n.out1: 0 mA}
  - read: {n.300C.01: 0x12, n.30C0.02: 0, n.6200.01: 0xFF}
  - write: {n.6202.01: 0x11}
  - wait: 2 ms
  - expect: {n.300C.01: 0x02, n.out5: 0 V}
  - write: {n.6200.01: 0}
  - wait: 2 ms
  - expect: {n.300C.01: 0x10, n.out5: 24 V, n.out2: 0 V}
  - name: As a current output again, it obeys 7330h
    write: {n.6200.01: 0x02, n.6310.02: 20}
  - wait: 50 ms
  - expect: {n.out2: 500 mA +- 1 mA, n.300C.01: 0x10}
