version: 1
name: A function inverts, scales, computes, scales again and only then clips
bench: ../../benches/ax030501.yaml
steps:
  # CAN input 1 is normalised by its process values: (250 - 0) / 1000. Its field values play no part.
  - write: {n.7300.01: 250, n.7323.01: 123, n.4300.01: 500, n.2600.01: 6, n.2700.01: 17}
  - write: {n.2610.01: 1, n.2720.01: -0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.5}         # 0.75 - 0.25
  - write: {n.2720.01: 1, n.2800.01: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0.625}       # 0.5 * (0.75 + 0.5)
  - write: {n.2800.01: -1}
  - wait: 1 ms
  - expect: {n.3600.01: 0}
  - write: {n.2620.01: -1}
  - wait: 1 ms
  - expect: {n.3600.01: 0.25}        # -1 * (-0.75 + 0.5)
  - name: Logic sees the scaled value
    write: {n.2900.01: 6, n.2800.01: 1, n.2620.01: 0.5}
  - wait: 1 ms
  - expect: {n.3600.01: 0}           # 0.375 AND 0.5
