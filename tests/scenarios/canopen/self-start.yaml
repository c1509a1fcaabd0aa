version: 1
name: Bit 2 of 1F80h decides whether a node starts itself, where the bench asks for that
bench:
  nodes:
    asked: {device: ../../devices/updatable.yaml, id: 5, self-start: true}
    plain: {device: ../../devices/updatable.yaml, id: 6}
steps:
  - expect: {asked.state: operational, plain.state: pre-operational}
    within: 1 ms
  - write: {asked.1F80: 4}
  - name: Unsaved, it is gone before the boot-up
    nmt: reset-communication
  - expect: {frame: "705#00", asked.state: operational}
  - write: [{asked.1F80: 4}, {asked.1010.01: 0x65766173}]
  - nmt: reset-node
  - expect: {asked.state: pre-operational}
  - write: [{asked.1F80: 8}, {asked.1010.01: 0x65766173}]
  - expect: {asked.state: pre-operational}
  - power: {asked: cycle}
  - expect: {asked.state: operational}
    within: 1 ms
