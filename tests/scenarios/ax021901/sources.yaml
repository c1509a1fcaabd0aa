version: 1
name: Every control source can feed a block
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  # Table 1 is made Y = X up to 10000, and shows what each source gives.
  - write: {n.3015.0B: 10000, n.3015.0A: 10000, n.3015.09: 10000, n.3015.08: 10000,
            n.3015.07: 10000, n.3015.06: 10000, n.3015.05: 10000, n.3015.04: 10000,
            n.3015.03: 10000, n.3015.02: 10000, n.3015.01: 0}
  - write: {n.3016.01: 0, n.3016.02: 10000}
  # The last received value.
  - write: {n.2500.0C: 1234}
  - write: {n.3010: 1, n.3011: 17}
  - wait: 2 ms
  - expect: {n.3017: 1234}
  - write: {n.3011: 18}
    abort: 0x06090031
  - write: {n.3011: 0}
    abort: 0x06090032
  # A new source keeps the number, and a pair that does not exist is unused.
  - write: {n.3010: 7}
  - wait: 1 ms
  - expect: {n.3011: 17, n.3017: 0}
  # A constant, in raw counts.
  - write: {n.3010: 5, n.3011: 12}
  - wait: 2 ms
  - expect: {n.3017: 100}
  - write: {n.5010.0C: 4321}
  - wait: 1 ms
  - expect: {n.3017: 4321}
  - write: {n.5010.02: 5}
    abort: 0x06010002
  # Another table: 55 on its factory curve.
  - write: {n.2500.01: 55}
  - write: {n.3020: 1, n.3021: 6}
  - write: {n.3010: 7, n.3011: 2}
  - wait: 2 ms
  - expect: {n.3017: 55}
  # A math block: 0.0055 + 0.0055.
  - write: {n.4600.01: 1, n.4601.01: 6, n.4600.02: 1, n.4601.02: 6, n.4500.01: 1}
  - write: {n.3010: 9, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3017: 110}
  # The supply, in tenths of a volt, whatever the number.
  - set: {n.supply: 13.8 V}
  - write: {n.3010: 12, n.3011: 200}
  - wait: 2 ms
  - expect: {n.3017: 138}
  # The value received for output 3.
  - write: {n.7300.03: 700}
  - write: {n.3010: 1, n.3011: 3}
  - wait: 2 ms
  - expect: {n.3017: 700}
  # An analog input, in mV.
  - set: {n.in2: 3.3 V}
  - write: {n.3010: 2, n.3011: 2}
  - wait: 20 ms
  - expect: {n.3017: 3300}
  # A PID loop with only its P term: 0.5 * (100 % - 5.5 %) = 47.25 %.
  - write: {n.2500.02: 1000, n.7452.01: 0, n.2452.01: 0, n.2453.01: 1, n.2454.01: 7, n.2455.01: 1,
            n.2456.01: 6}
  - write: {n.3010: 6, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3017: 473}
  # The target of output 1, and its measured current: half of 0-1000 mA.
  - write: {n.2340.01: 1, n.2341.01: 1, n.2330.01: 0, n.2331.01: 0, n.7320.01: 0, n.7322.01: 100,
            n.7321.01: 0, n.7323.01: 1000}
  - write: {n.7300.01: 50}
  - nmt: start
  - write: {n.3010: 10, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3017: 500}
  - write: {n.3010: 11}
  - wait: 200 ms
  - expect: {n.3017: 500 +- 5}
  # The magnetic pickup, in hundredths of a hertz.
  - set: {n.in7: 25 Hz}
  - write: {n.3010: 3}
  - wait: 20 ms
  - expect: {n.3017: 2500}
  # DI8, which is active low and debounced for 100 ms.
  - set: {n.in8: 0 V}
  - write: {n.3010: 4, n.3011: 8}
  - wait: 102 ms
  - expect: {n.3017: 1}
  # The table that logic block 2 has selected: its default, table 6.
  - write: {n.4000.02: 1}
  - write: {n.3010: 13, n.3011: 2}
  - wait: 2 ms
  - expect: {n.3017: 6}
  # That block's output: 55 on table 6's factory curve, in 0.1 %.
  - write: {n.3060: 1, n.3061: 6, n.3010: 8}
  - wait: 2 ms
  - expect: {n.3017: 550}
  - write: {n.3010: 14}
    abort: 0x06090031
  # The scaling points of a received value keep their order.
  - write: {n.2520.01: 1001}
    abort: 0x06090031
  - write: {n.2522.01: -1}
    abort: 0x06090032
