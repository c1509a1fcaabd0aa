version: 1
name: Resetting communication touches only 1000h to 1FFFh, and resetting the node everything
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.1017: 100, io.2006: 7, io.6002.01: 3}
  - nmt: reset-communication
  - expect: {frame: "705#00"}
  - read: {io.1017: 0, io.2006: 7, io.6002.01: 3}
  - nmt: reset-node
  - expect: {frame: "705#00"}
  - read: {io.2006: 0, io.6002.01: 0}
