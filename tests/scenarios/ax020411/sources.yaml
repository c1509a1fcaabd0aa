version: 1
name: Every control source can feed a block
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  # Table 1 is made Y = X up to 10000, and shows what each source gives.
  - write: {n.3016.0B: 10000, n.3016.0A: 10000, n.3016.09: 10000, n.3016.08: 10000,
            n.3016.07: 10000, n.3016.06: 10000, n.3016.05: 10000, n.3016.04: 10000,
            n.3016.03: 10000, n.3016.02: 10000, n.3016.01: 0}
  - write: {n.3017.01: 0, n.3017.02: 10000}
  # The last received value.
  - write: {n.2500.0C: 1234}
  - write: {n.3010: 1, n.3011: 24}
  - wait: 2 ms
  - expect: {n.3018: 1234}
  - write: {n.3011: 25}
    abort: 0x06090031
  - write: {n.3011: 0}
    abort: 0x06090032
  # A new source keeps the number, and a pair that does not exist is unused.
  - write: {n.3010: 5}
  - wait: 1 ms
  - expect: {n.3011: 24, n.3018: 0}
  # A constant, in raw counts.
  - write: {n.3010: 3, n.3011: 12}
  - wait: 2 ms
  - expect: {n.3018: 40}
  - write: {n.5010.0C: 4321}
  - wait: 1 ms
  - expect: {n.3018: 4321}
  - write: {n.5010.02: 5}
    abort: 0x06010002
  # Another table: 55 on its factory curve.
  - write: {n.2500.01: 55}
  - write: {n.3020: 1, n.3021: 13}
  - write: {n.3010: 5, n.3011: 2}
  - wait: 2 ms
  - expect: {n.3018: 55}
  # A math block: 0.0055 + 0.0055.
  - write: {n.4100.01: 1, n.4101.01: 13, n.4100.02: 1, n.4101.02: 13, n.4000.01: 1}
  - write: {n.3010: 6, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3018: 110}
  # The supply, in tenths of a volt, whatever the number.
  - set: {n.supply: 13.8 V}
  - write: {n.3010: 10, n.3011: 200}
  - wait: 2 ms
  - expect: {n.3018: 138}
  # The temperature, in tenths of a degree.
  - set: {n.temperature: 41.5 degC}
  - write: {n.3010: 11}
  - wait: 2 ms
  - expect: {n.3018: 415}
  # The value received for output 3.
  - write: {n.7300.03: 700}
  - write: {n.3010: 1, n.3011: 3}
  - wait: 2 ms
  - expect: {n.3018: 700}
  # An analog input, in mV.
  - set: {n.in2: 3.3 V}
  - write: {n.3010: 2, n.3011: 2}
  - wait: 20 ms
  - expect: {n.3018: 3300}
  # A PID loop with only its P term: 0.5 * (100 % - 5.5 %) = 47.25 %.
  - write: {n.2500.02: 1000, n.7452.01: 0, n.2452.01: 0, n.2453.01: 1, n.2454.01: 14,
            n.2455.01: 1, n.2456.01: 13}
  - write: {n.3010: 4, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3018: 473}
  # The target of output 1, and its measured current: half of 0-1000 mA.
  - write: {n.2340.01: 1, n.2341.01: 1, n.2330.01: 0, n.2331.01: 0, n.7320.01: 0, n.7322.01: 100,
            n.7321.01: 0, n.7323.01: 1000}
  - write: {n.7300.01: 50}
  - nmt: start
  - write: {n.3010: 8, n.3011: 1}
  - wait: 2 ms
  - expect: {n.3018: 500}
  - write: {n.3010: 9}
  - wait: 200 ms
  - expect: {n.3018: 500 +- 5}
  - write: {n.3010: 12}
    abort: 0x06090031
  # The scaling points of a received value keep their order.
  - write: {n.2520.01: 1001}
    abort: 0x06090031
  - write: {n.2522.01: -1}
    abort: 0x06090032
