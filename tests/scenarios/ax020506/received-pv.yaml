version: 1
name: A received process value counts only once it is validated
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - write: {n.7321.01: 100, n.7F50.01: 5, n.6F52.01: 1}
  - name: With equal points, it gives the first field value
    read: {n.7330.01: 100}
  - write: {n.7320.01: 0, n.7321.01: 200, n.7322.01: 1000, n.7323.01: 1400, n.7F50.01: 250}
  - wait: 5 ms
  - read: {n.7F50.01: 250, n.7300.01: 5, n.7330.01: 100}
  - write: {n.6F52.01: 1}
  - read: {n.7300.01: 250, n.7330.01: 500, n.6F52.01: 0}      # 200 + 1200 * 250 / 1000
  - wait: 5 ms
  - expect: {n.out1: 500 mA +- 1 mA}
  - name: The field value can still be written
    write: {n.7330.01: 900}
  - wait: 5 ms
  - expect: {n.out1: 900 mA +- 1 mA, n.7300.01: 250}
  - name: A PDO is taken whole, even with the status first
    write: [{n.1402.01: 0x8000040A, n.1602.01: 0x6F520108, n.1602.02: 0x7F500110, n.1602.00: 2},
            {n.1402.01: 0x40A}]
  - send: "40A#01D007"
  - read: {n.7300.01: 2000, n.7330.01: 1400, n.6F52.01: 0}    # held at the second point
  - send: "40A#000000"
  - read: {n.7F50.01: 0, n.7300.01: 2000}
