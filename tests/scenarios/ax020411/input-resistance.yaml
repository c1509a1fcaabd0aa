version: 1
name: Inputs 1 to 6 measure resistance in steps of 10 Ohm
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6110.01: 11000, n.6110.02: 11000, n.6110.03: 11000, n.6110.04: 11000,
            n.6110.05: 11000, n.6110.06: 11000}
  - read: {n.2100.06: 0, n.2102.06: 2, n.7148.06: 2, n.7120.06: 10, n.7122.06: 20000,
           n.7149.06: 25000, n.2111.06: 1, n.6132.06: 2, n.7121.06: 10, n.7123.06: 20000}
  - set: {n.in1: 30.5 kOhm, n.in2: 60.5 kOhm, n.in3: 90.5 kOhm, n.in4: 120.5 kOhm,
          n.in5: 150.5 kOhm, n.in6: 180.5 kOhm}
  - wait: 1 ms
  - expect: {n.7100.01: 3050, n.7100.02: 6050, n.7100.03: 9050, n.7100.04: 12050, n.7100.05: 15050,
             n.7100.06: 18050}
  - name: An open circuit saturates, and is above the span
    write: {n.2112.06: 0}
  - fault: {n.in6: open}
  - expect: {frame: "08A#01F0010620*", n.7100.06: 32767}
    within: 1 ms
  - write: {n.2100.01: 1}
    abort: 0x06090030
  - write: {n.6110.07: 11000, n.6110.08: 11000, n.6110.09: 11000, n.6110.0A: 11000,
            n.6110.0B: 11000, n.6110.0C: 11000}
    abort: 0x06090030
