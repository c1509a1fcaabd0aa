version: 1
name: 1010h and 1011h act on one group, and a restore shows after a reset
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1017: 100, io.2006: 7, io.6002.01: 3}
  - {write: {io.1010.01: 1, io.1011.01: 0x65766173}, abort: 0x08000020}
  - write: {io.1010.03: 0x65766173}
  - read: {io.1010.03: 1}
  - nmt: reset-node
  - read: {io.1017: 0, io.2006: 0, io.6002.01: 3}
  - write: {io.1017: 100, io.2006: 7, io.1010.01: 0x65766173, io.1011.04: 0x64616F6C}
  - read: {io.2006: 7}
  - power: {io: cycle}
  - wait: 1 ms
  - read: {io.1017: 100, io.2006: 0, io.6002.01: 3}
  - write: {io.5555: 1, io.1010.04: 0x65766173}
  - nmt: reset-node
  - expect: {frame: "705#00", io.state: operational}
