version: 1
name: Ramp times can be mapped into an RPDO
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: [{n.1606.01: 0x23300110, n.1606.02: 0x23310110, n.1606.00: 2}, {n.1406.01: 0x4000040B}]
  - nmt: start
  - send: ["40B#90016400", "20A#DC05000000000000"]  # 400 ms up, 100 ms down; 1500 mA
  - wait: 100 ms
  - expect: {n.7330.01: 300}  # 1200 mA in 400 ms
  - send: "20A#0000000000000000"
  - wait: 10 ms
  - expect: {n.7330.01: 180}
