version: 1
name: The boom follows the lever, up to its height limit
bench: ../bench.yaml
program: [python3, ../plc.py]
steps:
  - include: start-raising.yaml
  - name: 40 L/min into a bore of 63 mm is 214 mm/s
    expect: {height: above 690 mm}
    within: 3.5 s
  - wait: 500 ms
  - name: It stops at 700 mm, though the lever is held
    expect: {height: 700 mm .. 720 mm, raise: below 5 mA}
    for: 1 s
  - set: {lever: 1.5 V}
  - expect: {lower: 900 mA +- 2 %}
    within: 100 ms
    for: 1 s
