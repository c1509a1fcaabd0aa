version: 1
name: DI8 is active low with its pull-up and active high otherwise (Tables 1 and 2)
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2030.08: 1}
  - expect: {n.6020.08: 0}
    for: 5 ms
  - set: {n.di8: 0 V}
  - wait: 2 ms
  - expect: {n.6020.08: 1}
  - set: {n.di8: 24 V}
  - wait: 2 ms
  - expect: {n.6020.08: 0}
  - name: pull-down
    write: {n.2020.08: 2}
  - wait: 2 ms
  - expect: {n.6020.08: 1}
  - set: {n.di8: open}
  - wait: 2 ms
  - expect: {n.6020.08: 0}
  - name: no resistor
    write: {n.2020.08: 0}
  - expect: {n.6020.08: 0}
    for: 5 ms
  - set: {n.di8: 24 V}
  - wait: 2 ms
  - expect: {n.6020.08: 1}
