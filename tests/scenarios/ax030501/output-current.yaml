version: 1
name: A current output needs field values of its own, since a new type rewrites nothing
bench: ../../benches/ax030501.yaml
steps:
  - nmt: start
  - write: {n.6310.02: 1, n.7300.02: 500}
  - wait: 2 ms
  - expect: {n.out2: 4 mA +- 0.001 mA, n.7330.02: 2500, n.7323.02: 5000}
  - write: {n.7321.02: 4000, n.7323.02: 20000}
  - wait: 2 ms
  - expect: {n.out2: 12 mA +- 0.001 mA, n.out2.voltage: 3 V +- 1 mV}     # into 250 Ohm
  - write: {n.3220.02: -20000, n.3000.02: 13, n.3500: 0.25}
  - wait: 2 ms
  - expect: {n.out2: -10 mA +- 0.001 mA}                                 # -20 + 0.25 * 40
