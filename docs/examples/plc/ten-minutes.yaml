version: 1
name: Ten minutes of raising and lowering
bench: bench.yaml
program: [python3, plc.py]
steps:
  - expect: {boom.state: operational}
    within: 1 s
  - wait: 100 ms
  - repeat: 60
    steps:
      - set: {lever: 4.5 V}
      - wait: 5 s
      - expect: {height: 700 mm .. 720 mm}
      - set: {lever: 0.5 V}
      - wait: 5 s
      - expect: {height: below 1 mm}
