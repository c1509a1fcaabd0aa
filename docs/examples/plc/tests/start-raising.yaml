version: 1
steps:
  - name: The PLC starts the controller
    expect: {boom.state: operational}
    within: 1 s
  - wait: 100 ms
  - set: {lever: 4.5 V}
  - expect: {raise: 1500 mA +- 2 %}
    within: 100 ms
