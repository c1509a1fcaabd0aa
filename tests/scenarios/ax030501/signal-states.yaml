version: 1
name: A signal that is not available is 0, and is never inverted
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.3200.01: 1000, n.3200.02: 1000, n.3200.03: 1000, n.3010.01: 1, n.3010.02: 1, n.3010.03: 1,
            n.3000.01: 11, n.3000.02: 1, n.3000.03: 0, n.2600.01: 16}
  - wait: 2 ms
  # The supply and a function with one source give the minimum; no source at all switches off.
  - expect: {n.out1: 1 V +- 1 mV, n.out2: 1 V +- 1 mV, n.out3: 0 V, n.3600.01: 0}
  - name: With both sources connected, a function computes with that 0 and is valid
    write: {n.2620.01: 0.25, n.2700.01: 11, n.2710.01: 1}
  - wait: 2 ms
  - expect: {n.3600.01: 0.25, n.out2: 4 V +- 1 mV}       # 1 + 4 * (1 - 0.25)
  - write: {n.2700.01: 0}
  - wait: 2 ms
  - expect: {n.3600.01: 0, n.out2: 1 V +- 1 mV}
