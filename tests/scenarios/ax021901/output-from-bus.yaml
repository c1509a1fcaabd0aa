version: 1
name: Source 1 takes 7300h or 6220h by the output's type, and fails with its RPDO
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2340.01: 1, n.2330.01: 0, n.2340.02: 1, n.6310.02: 1000, n.2340.03: 1, n.6310.03: 1000,
            n.2341.03: 1, n.1401.01: 0x4000030A, n.6260.02: 0}
  - nmt: start
  - send: "20A#AC0DE80300000000"  # 3500 and 1000
  - wait: 1 ms
  - name: An on/off output ignores 7300h, even that of a proportional output
    expect: {n.7330.01: 1125, n.7330.02: 0, n.7330.03: 0}  # 3000 / 4000 * 1500
  - send: "30A#0101000000"
  - wait: 1 ms
  - expect: {n.7330.01: 1125, n.7330.02: 1, n.7330.03: 1}
  - write: {n.1029.01: 1, n.2612.03: 0, n.1400.05: 50}
  - name: The timeout puts both kinds at their fault values
    expect: {n.7330.01: 500, n.7330.02: 0}
    within: 55 ms
  - send: "20A#AC0DE80300000000"
  - wait: 1 ms
  - expect: {n.7330.01: 1125, n.7330.02: 1}
