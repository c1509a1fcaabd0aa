version: 1
name: The PLC stops the boom when the controller's heartbeat is lost
bench: ../bench.yaml
program: [python3, ../plc.py]
record: [height]
steps:
  - include: start-raising.yaml
  - fault: {boom: no-heartbeat}
  - name: One missing heartbeat is not enough
    expect: {raise: above 1 A}
    for: 190 ms
  - expect: {raise: below 5 mA}
    within: 200 ms
    for: 1 s
