version: 1
name: A CanFestival range type is its base type
bench: {nodes: {n: {device: range-type.eds, id: 1}}}
steps:
  - send: "601#4000200000000000"
  - expect: {frame: "581#4B00200064000000"}
  - write: [{n.2000: 10}, {n.2000: 500}]
  - {write: {n.2000: 9}, abort: 0x06090032}
  - {write: {n.2000: 501}, abort: 0x06090031}
