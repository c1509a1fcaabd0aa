version: 1
name: A digital input is inverse or latched by 6030h (Table 2)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  # Input 1 is active high and input 8 active low; both start inactive.
  - write: {n.6112.01: 10, n.2030.01: 1, n.2030.08: 1, n.6030.01: 1, n.6030.08: 1}
  - set: {n.in1: 0 V, n.in8: 24 V}
  - wait: 2 ms
  - expect: {n.6020.01: 1, n.6020.08: 1}
  - set: {n.in1: 24 V, n.in8: 0 V}
  - wait: 2 ms
  - expect: {n.6020.01: 0, n.6020.08: 0}
  - set: {n.in1: 0 V, n.in8: 24 V}
  - wait: 2 ms
  - name: latched, so each press changes the state and no release does
    write: {n.6030.01: 2, n.6030.08: 2}
  - wait: 2 ms
  - expect: {n.6020.01: 0, n.6020.08: 0}
  - set: {n.in1: 24 V, n.in8: 0 V}
  - wait: 2 ms
  - expect: {n.6020.01: 1, n.6020.08: 1}
  - set: {n.in1: 0 V, n.in8: 24 V}
  - expect: {n.6020.01: 1, n.6020.08: 1}
    for: 5 ms
  - set: {n.in1: 24 V, n.in8: 0 V}
  - wait: 2 ms
  - expect: {n.6020.01: 0, n.6020.08: 0}
  - set: {n.in1: 0 V, n.in8: 24 V}
  - expect: {n.6020.01: 0, n.6020.08: 0}
    for: 5 ms
