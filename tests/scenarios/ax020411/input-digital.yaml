version: 1
name: All twelve inputs read a switch, with either pull resistor
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6112.01: 10, n.6112.02: 10, n.6112.03: 10, n.6112.04: 10, n.6112.05: 10,
            n.6112.06: 10, n.6112.07: 10}
  - read: {n.2102.01: 0, n.7148.01: 0, n.7120.01: 0, n.7122.01: 1, n.7149.01: 1, n.2111.01: 0,
           n.6132.01: 0, n.7121.01: 0, n.7123.01: 1}
  - wait: 1 ms
  - expect: {n.6020.01: 0, n.6020.02: 0, n.6020.03: 0, n.6020.04: 0, n.6020.05: 0, n.6020.06: 0,
             n.6020.07: 0, n.6020.08: 0, n.6020.09: 0, n.6020.0A: 0, n.6020.0B: 0, n.6020.0C: 0}
  - set: {n.in1: on, n.in2: on, n.in3: on, n.in4: on, n.in5: on, n.in6: on, n.in7: on, n.in8: on,
          n.in9: on, n.in10: on, n.in11: on, n.in12: on}
  - wait: 1 ms
  - expect: {n.6020.01: 1, n.6020.02: 1, n.6020.03: 1, n.6020.04: 1, n.6020.05: 1, n.6020.06: 1,
             n.6020.07: 1, n.6020.08: 1, n.6020.09: 1, n.6020.0A: 1, n.6020.0B: 1, n.6020.0C: 1}
  - expect: {n.7100.01: 1, n.7100.02: 1, n.7100.03: 1, n.7100.04: 1, n.7100.05: 1, n.7100.06: 1,
             n.7100.07: 1, n.7100.08: 1, n.7100.09: 1, n.7100.0A: 1, n.7100.0B: 1, n.7100.0C: 1}
  - name: High from 3 V up, and low from 2 V down
    set: {n.in1: 2.1 V, n.in2: 2 V, n.in3: 0 V, n.in4: 0 V}
  - wait: 1 ms
  - set: {n.in3: 2.9 V, n.in4: 3 V}
  - wait: 1 ms
  - expect: {n.6020.01: 1, n.6020.02: 0, n.6020.03: 0, n.6020.04: 1}
  - name: With the pull-up, only a low level is active
    write: {n.2020.08: 1, n.2020.09: 1, n.2020.0A: 1, n.2020.0B: 2}
  - set: {n.in8: off, n.in9: on, n.in10: open, n.in11: open}
  - wait: 1 ms
  - expect: {n.6020.08: 1, n.6020.09: 0, n.6020.0A: 0, n.6020.0B: 0}
  - expect: {no-frame: "08A#*"}
    for: 1500 ms
