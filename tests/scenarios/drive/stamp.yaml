version: 1
name: A mode that comes by PDO is process data, and leaves the stamp in 1020h
bench: ../../benches/drive.yaml
steps:
  - write: {axis.1020.01: 5, axis.1020.02: 6}
  - write: {axis.1010.01: 0x65766173}
  - nmt: start
  - pdo: {axis.6060: homing}
  - read: {axis.6061: homing, axis.1020.01: 5}
  - nmt: reset-communication
  - read: {axis.1020.01: 5, axis.1020.02: 6}
  - write: {axis.6081: 1}
  - read: {axis.1020.01: 0, axis.1020.02: 0}
