version: 1
name: A broken sensor wire stops the boom, until the lever has been centred
bench: ../bench.yaml
program: [python3, ../plc.py]
record: [height]
steps:
  - include: start-raising.yaml
  - wait: 1 s
  - fault: {sensor: open}
  - expect: {raise: below 5 mA}
    within: 100 ms
    for: 2 s
  - fault: {sensor: none}
  - name: Mending the wire moves nothing
    expect: {raise: below 5 mA}
    for: 1 s
  - set: {lever: 2.5 V}
  - wait: 100 ms
  - set: {lever: 4.5 V}
  - expect: {raise: 1500 mA +- 2 %}
    within: 100 ms
