version: 1
name: generic-drive waits for its master, keeps a stamp and takes a program, with no key in the bench
bench: {nodes: {axis: {device: generic-drive, id: 4}}}
steps:
  - write: [{axis.1020.01: 15000}, {axis.1020.02: 1}, {axis.1010.01: 0x65766173}]
  - nmt: reset-node
  - expect: {axis.state: pre-operational, axis.1020.01: 15000}
  - write: [{axis.1F51.01: 0}, {axis.1F51.01: 3}, {axis.1F50.01: "313233343536373839"}]
  - wait: 20 ms
  - write: {axis.1F51.01: 1}
  - read: {axis.1F56.01: 0xCBF43926, axis.1020.01: 15000}
  - write: {axis.6083: 12345}
  - read: {axis.1020.01: 0, axis.1020.02: 0}
  - write: [{axis.1F80: 0}, {axis.1010.01: 0x65766173}]
  - nmt: reset-node
  - expect: {axis.state: operational}
