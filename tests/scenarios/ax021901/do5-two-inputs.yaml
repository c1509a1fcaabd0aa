version: 1
name: DO5 combines its control and enable inputs by OR or AND
bench: ../../benches/ax021901-at-rest.yaml
steps:
  - write: {n.2352.05: 1, n.2340.05: 1, n.2341.05: 5, n.6220.05: 1}
  - nmt: start
  - wait: 2 ms
  - name: An unused input is left out
    expect: {n.do5.voltage: 24 V}
  - write: {n.2350.05: 2, n.2351.05: 6}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
  - set: {n.in6: 4.5 V}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - write: {n.6220.05: 0}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
  - write: {n.2352.05: 0}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - set: {n.in6: 0.5 V}
  - wait: 2 ms
  - expect: {n.do5.voltage: 0 V}
  - write: {n.6220.05: 1}
  - wait: 2 ms
  - expect: {n.do5.voltage: 24 V}
  - name: An input in error gives 6260h.05
    write: {n.6260.05: 0, n.2112.06: 0}
  - fault: {n.in6: open}
  - wait: 5 ms
  - expect: {n.do5.voltage: 0 V}
