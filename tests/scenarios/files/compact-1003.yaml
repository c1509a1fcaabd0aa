version: 1
name: The error history can be cleared
bench: {nodes: {n: {device: compact-1003.eds, id: 1}}}
steps:
  - read: {n.1003.00: 0}
  - fault: {n: {kind: emcy, code: 0x3100}}
  - read: {n.1003.00: 1}
  - write: {n.1003.00: 0}
  - read: {n.1003.00: 0}
