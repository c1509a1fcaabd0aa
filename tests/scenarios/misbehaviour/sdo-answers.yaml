version: 1
name: SDO answers are late, doubled, dropped, aborted, or claim four bytes
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - fault: {io: {kind: sdo-delay, delay: 40 ms, count: 1}}
  - send: "605#4017100000000000"
  - expect: {no-frame: "585#*"}
    for: 39 ms
  - expect: {frame: "585#4B17100000000000"}
    within: 1 ms
  - fault: {io: {kind: sdo-double, count: 1}}
  - send: "605#4017100000000000"
  - expect: {frame: "585#4B17100000000000"}
    count: 2
  - name: Only the answer is dropped
    fault: {io: {kind: sdo-drop, count: 1}}
  - {write: {io.2006: 7}, abort: no-answer}
  - read: {io.2006: 7}
  - fault: {io: {kind: sdo-abort, code: 0x08000022, object: 2006}}
  - {write: {io.2006: 8}, abort: 0x08000022}
  - expect: {io.2006: 7}
  - fault: {io: sdo-four-bytes}
  - send: "605#4017100000000000"
  - expect: {frame: "585#4317100000000000"}
