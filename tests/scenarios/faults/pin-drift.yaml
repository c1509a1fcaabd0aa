version: 1
name: A drift grows in a straight line from its start
bench: ../../benches/io.yaml
steps:
  - fault: {a.ai1: {kind: drift, by: 100 mV, per: 1 s, after: 1 s, for: 5 s}}
  - expect: {a.ai1: 2 V}
    for: 1 s
  - wait: 2 s
  - expect: {a.ai1: 2.2 V, a.6401.01: 2200}
  - wait: 3 s
  - expect: {a.ai1: 2.5 V}
  - wait: 1 ms
  - expect: {a.ai1: 2 V}
