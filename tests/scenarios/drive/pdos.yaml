version: 1
name: A control word acts once its frame, or its SYNC, has brought the target
bench: ../../benches/drive.yaml
steps:
  - nmt: start
  - wait: 1 ms
  - send: "304#060001"
  - expect: {frame: ["184#3102", "284#310201"]}
    name: a change of status does not wait for the next tick
  - send: ["204#0F00", "404#1F00B80B0000", "204#0F00"]
  - wait: 600 ms
  - send: "080#"
  - expect: {frame: "384#3706B80B0000"}
  - write: {axis.1400.02: 1, axis.1402.01: 0x80000404}
  - write: [{axis.1602.00: 0}, {axis.1602.01: 0x607A0020}, {axis.1602.00: 1}]
  - write: {axis.1402.02: 1, axis.1402.01: 0x404}
  - send: ["204#1F00", "404#70170000", "080#"]
  - wait: 600 ms
  - read: {axis.6064: 6000}
