version: 1
name: CANopenNode's LSS master sends eight bytes and takes only eight, also from a short-spoken unit
description: The manuals show three-byte answers only to requests of one to three bytes.
bench: {nodes: {n: {device: ax021901, id: 10}}}
steps:
  - send: ["7E5#0401000000000000", "7E5#1120000000000000", "7E5#1300030000000000",
           "7E5#1300050000000000", "7E5#1700000000000000"]
  - expect:
      frame: ["7E4#1100000000000000", "7E4#1300000000000000", "7E4#1301000000000000",
              "7E4#1700000000000000"]
  - name: Each request has its own kind of answer
    send: ["7E5#1121", "7E5#1122000000000000", "7E5#17"]
  - expect: {frame: ["7E4#110000", "7E4#1100000000000000", "7E4#170000"]}
