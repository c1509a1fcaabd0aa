version: 1
name: An offset adds to whatever is on the pin, and gives way to a broken wire
bench: ../../benches/io.yaml
steps:
  - fault: {a.ai1: {kind: offset, by: -300 mV}}
  - expect: {a.ai1: 1.7 V}
  - set: {a.ai1: 5 V}
  - expect: {a.ai1: 4.7 V}
  - fault: {a.ai1: {kind: open, for: 10 ms}}
  - expect: {a.ai1: 0 V}
    for: 10 ms
  - wait: 1 ms
  - expect: {a.ai1: 4.7 V}
  - name: A second offset replaces the first
    fault: {a.ai1: {kind: offset, by: 1 V}}
  - expect: {a.ai1: 6 V}
