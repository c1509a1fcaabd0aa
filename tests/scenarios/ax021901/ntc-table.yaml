version: 1
name: A table turns an NTC's resistance into its temperature (1.7.2)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.6110.05: 100, n.3010: 2, n.3011: 5, n.3012: 2}
  # R = 10 kOhm * exp(3950 K * (1 / T - 1 / 298.15 K)) in 0.01 kOhm, from the last point down.
  - write: {n.3015.0B: 10538, n.3015.0A: 5825, n.3015.09: 3362, n.3015.08: 2017, n.3015.07: 1000,
            n.3015.06: 530, n.3015.05: 298, n.3015.04: 176, n.3015.03: 109, n.3015.02: 70,
            n.3015.01: 36}
  - write: {n.3016.0B: -20, n.3016.0A: -10, n.3016.09: 0, n.3016.08: 10, n.3016.07: 25,
            n.3016.06: 40, n.3016.05: 55, n.3016.04: 70, n.3016.03: 85, n.3016.02: 100,
            n.3016.01: 125}
  # Logic block 1 always takes this table, and shows it as a share of -20 to 125.
  - write: {n.4102.01: 0, n.4000.01: 1}
  - set: {n.in5: 10 kOhm}
  - wait: 1 ms
  # (25 + 20) / 145 = 31.03 %
  - expect: {n.3017: 25, n.4020.01: 310}
  # 40 - 15 * (718 - 530) / (1000 - 530) = 34
  - set: {n.in5: 7.18 kOhm}
  - wait: 1 ms
  - expect: {n.3017: 34}
  # -10 - 10 * (9124 - 5825) / (10538 - 5825) = -17
  - set: {n.in5: 91.24 kOhm}
  - wait: 1 ms
  - expect: {n.3017: -17}
  # The ends hold.
  - set: {n.in5: 200 Ohm}
  - wait: 1 ms
  - expect: {n.3017: 125, n.4020.01: 1000}
  - set: {n.in5: 200 kOhm}
  - wait: 1 ms
  - expect: {n.3017: -20, n.4020.01: 0}
