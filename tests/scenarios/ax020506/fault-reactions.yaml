version: 1
name: Any fault puts every output whose fault mode is 1 in its fault state
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - set: {n.in1: 4.5 V, n.in2: 1 V}
  - write: {n.7330.01: 1000, n.7341.01: 250, n.7330.02: 700, n.6340.02: 0,
            n.3010.03: 1, n.7341.03: 400, n.6310.04: 1000, n.6200.01: 0x10, n.6207.01: 0x08,
            n.20B0.02: 0}
  - wait: 1600 ms
  - write: {n.20A0.01: 0x02}
  - fault: {n.in2: open}
  - wait: 40 ms
  - expect: {n.out1: 250 mA +- 1 mA, n.out2: 700 mA +- 1 mA, n.out3: 400 mA +- 1 mA, n.300C.01: 0x08}
  - name: The fault value wins over a write
    write: {n.7330.01: 900}
  - read: {n.7330.01: 250, n.6200.01: 0x10}
  - name: A digital output with fault mode 0 carries on
    write: {n.6206.01: 0x0F}
  - wait: 1 ms
  - expect: {n.300C.01: 0x18}
  - name: Fault states hold while pre-operational, but not while stopped
    nmt: pre-operational
  - wait: 40 ms
  - expect: {n.out1: 250 mA +- 1 mA, n.out2: 0 mA +- 1 mA, n.300C.01: 0x08}
  - nmt: stop
  - wait: 40 ms
  - expect: {n.out1: 0 mA +- 1 mA, n.out3: 0 mA +- 1 mA, n.300C.01: 0}
  - nmt: start
  - wait: 40 ms
  - fault: {n.in2: none}
  - expect: {n.1001: 0}
    within: 10 ms
  - wait: 100 ms
  # out1 keeps the fault value as its command; out3 ramps from its own at 1 mA/ms.
  - expect: {n.out1: 250 mA +- 1 mA, n.out3: 500 mA +- 3 mA, n.300C.01: 0x10}
