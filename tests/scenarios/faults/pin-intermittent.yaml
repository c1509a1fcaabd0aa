version: 1
name: A loose contact breaks for whole periods, as often as it is told to
bench: ../../benches/io.yaml
steps:
  - fault: {a.ai1: {kind: intermittent, period: 20 ms, probability: 20 %, count: 1}}
  - expect: {a.ai1: 0 V}
    within: 2 s
    for: 19 ms
  - wait: 1 ms
  - expect: {a.ai1: 2 V}
    for: 2 s
  - name: Without a count it keeps coming and going
    fault: {a.ai1: intermittent}
  - repeat: 20
    steps:
      - expect: {a.ai1: 0 V}
        within: 500 ms
      - expect: {a.ai1: 2 V}
        within: 500 ms
