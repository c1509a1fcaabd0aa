version: 1
name: A disabled on/off output cannot ramp off, but can keep its state
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2350.09: 1, n.2351.09: 12, n.2352.09: 4, n.2350.0A: 1, n.2351.0A: 12, n.2352.0A: 5}
  - nmt: start
  - send: "50A#0003"
  - wait: 2 ms
  - expect: {n.dout1.voltage: 24 V, n.dout2.voltage: 24 V}
  - send: "50A#0009"  # bit 3 is message 12, which disables both
  - wait: 2 ms
  - expect: {n.dout1.voltage: 0 V, n.dout2.voltage: 24 V}
    for: 50 ms
  - send: "50A#0001"
  - wait: 2 ms
  - expect: {n.dout1.voltage: 24 V, n.dout2.voltage: 0 V}
