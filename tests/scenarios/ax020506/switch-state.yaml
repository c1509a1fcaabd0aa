version: 1
name: 300Ch shows the drive whatever the wire, and a digital input has no thresholds
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 4 V}
  - write: {n.3001.05: 1}
  - fault: {n.out5: short-to-ground}
  - wait: 10 ms
  - expect: {n.300C.01: 0x10, n.out5: 0 V}
  - write: {n.6112.01: 10}
  - wait: 10 ms
  - expect: {n.6000.01: 0x01, n.300C.01: 0}
