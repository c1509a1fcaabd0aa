version: 1
name: An input outside its error limits is reported once the delay has passed
bench: ../../benches/ax020506.yaml
steps:
  - nmt: start
  - name: Checking is off from the factory
    expect: {no-frame: "08A#*"}
    for: 1100 ms
  - write: {n.20A0.01: 0x02}
  - expect: {no-frame: "08A#*"}
    for: 995 ms
  - expect: {frame: "08A#00FF010201000000", n.state: operational}
    within: 10 ms
  - read: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x0102FF00}
  - name: There is no hysteresis
    set: {n.in2: 0.2 V}
  - expect: {frame: "08A#000000*", n.1001: 0, n.1003.00: 0}
    within: 10 ms
  - name: A fault that is interrupted starts its delay again
    repeat: 2
    steps:
      - set: {n.in2: 4.801 V}
      - expect: {no-frame: "08A#*"}
        for: 900 ms
      - set: {n.in2: 4.8 V}
      - wait: 10 ms
  - write: {n.6112.06: 20, n.20B0.06: 0, n.1029.03: 0}
  - set: {n.in6: 99.01 %}
  - wait: 10 ms
  - write: {n.20A0.01: 0x20}
  - expect: {frame: "08A#01FF010601000000", n.state: pre-operational}
    within: 1 ms
  - name: A digital input is not checked
    write: {n.6112.06: 10}
  - expect: {frame: "08A#000000*", n.1001: 0, n.state: pre-operational}
    within: 1 ms
