version: 1
name: The outputs drop when the PLC dies, and stay off when it comes back
bench: ../bench.yaml
program: [python3, ../plc.py]
record: [height]
steps:
  - include: start-raising.yaml
  - program: kill
  - expect: {emcy: {node: boom, code: 0x8130}, boom.state: pre-operational}
    within: 260 ms
  - expect: {raise: below 5 mA}
    within: 100 ms
  - program: restart
  - expect: {boom.state: operational}
    within: 1 s
  - name: The lever is still held
    expect: {raise: below 5 mA}
    for: 1 s
