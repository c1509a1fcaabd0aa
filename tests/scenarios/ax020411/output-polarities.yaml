version: 1
name: 2210h inverts, latches or blinks an on/off output (Table 12)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2210.0A: 1, n.2210.0B: 2, n.2210.0C: 3, n.2224.0A: 100}
  - nmt: start
  - wait: 2 ms
  - expect: {n.dout1.voltage: 0 V, n.dout2.voltage: 24 V, n.dout3.voltage: 0 V, n.dout4.voltage: 0 V}
  - send: "50A#000F"
  - wait: 2 ms
  - name: The delay is for the normal polarity only
    expect: {n.dout1.voltage: 24 V, n.dout2.voltage: 0 V, n.dout3.voltage: 24 V, n.dout4.voltage: 24 V}
    for: 499 ms
  - wait: 1 ms
  - expect: {n.dout4.voltage: 0 V, n.7330.0C: 1}
    for: 499 ms
  - wait: 1 ms
  - expect: {n.dout4.voltage: 24 V}
  - send: "50A#0000"
  - wait: 2 ms
  - expect: {n.dout3.voltage: 24 V, n.dout4.voltage: 0 V}
    for: 10 ms
  - name: Leaving the operational state releases the latch
    nmt: pre-operational
  - wait: 2 ms
  - nmt: start
  - expect: {n.dout3.voltage: 0 V}
    for: 10 ms
