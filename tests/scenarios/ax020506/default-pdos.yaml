version: 1
name: The ax020506's default PDOs carry its inputs and outputs
bench: ../../benches/ax020506.yaml
steps:
  - read: {n.1400.01: 0x20A, n.1401.01: 0x30A, n.1402.01: 0x40A, n.1403.01: 0x50A, n.1400.02: 255,
           n.1400.05: 0, n.1602.00: 0, n.1603.00: 0, n.1603.04: 0, n.1800.02: 254}
  - read: n.1600.05
    abort: 0x06090011
  - write: {n.6112.04: 10}
  - set: {n.in1: 1 V, n.in2: 2 V, n.in3: 3 V, n.in4: 5 V, n.in5: 25 %, n.in6: 50 %}
  - nmt: start
  - send: ["20A#6400C8002C019001", "30A#10"]     # 100, 200, 300 and 400 mA; DOUT
  - wait: 50 ms
  # 1000, 2000, 3000 mV, and 0 for the digital input; 2500 and 5000; DIN4 and DOUT; the currents.
  - expect: {frame: ["18A#E803D007B80B0000", "28A#C4098813", "38A#0810", "48A#6400C8002C019001"]}
    within: 100 ms
  - wait: 1 ms
  - expect: {frame: "48A#*"}
    count: 10
    for: 1 s
