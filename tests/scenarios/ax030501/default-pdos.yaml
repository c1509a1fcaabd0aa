version: 1
name: The ax030501 takes five process values, and sends only its temperature
bench: ../../benches/ax030501.yaml
steps:
  - read: {n.1602.00: 0, n.1602.05: 0x6F520508, n.1603.08: 0, n.1A01.00: 0, n.1A03.01: 0x36000520,
           n.1403.01: 0x50A, n.1803.01: 0x48A, n.1400.05: 0}
  - nmt: start
  - send: ["20A#6400C8002C01E803", "30A#F401"]
  - wait: 2 ms
  # 100, 200, 300, 1000 and 500 counts, at 5 mV each.
  - expect: {n.out1: 0.5 V +- 1 mV, n.out2: 1 V +- 1 mV, n.out3: 1.5 V +- 1 mV, n.out4: 5 V +- 1 mV,
             n.7330.05: 2500}
  - expect: {frame: "18A#000000000000C841"}      # 0.0 V and 25.0 degC
    count: 10
    for: 1 s
  - expect: {no-frame: ["28A#*", "38A#*", "48A#*"]}
    for: 200 ms
  - name: A count brings the listed entries into force
    write: [{n.2600.01: 16, n.2700.01: 15, n.1801.01: 0x8000028A, n.1A01.00: 2}, {n.1801.01: 0x28A}]
  - expect: {frame: "28A#0000803F00000000"}      # 1.0 and 0.0
    within: 101 ms
