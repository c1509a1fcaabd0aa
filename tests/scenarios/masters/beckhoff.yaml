version: 1
name: Beckhoff reads right behind a reset, rewrites valid COB-IDs and falls back to guarding
bench: {nodes: {boom: {device: ax021901, id: 10}}}
steps:
  - name: It does not wait for the boot-up
    send: ["000#820A", "60A#4000100000000000"]
  - expect: {frame: ["70A#00", "58A#43001000*"]}
  - read: {boom.1018.01: 0x55, boom.1018.02: 0xAA021901}
  - name: The PDOs stay valid while their identifiers are written
    write: {boom.1400.01: 0x4000020A, boom.1800.01: 0x4000018A, boom.1802.01: 0x4000038A}
  - write: {boom.1017: 0, boom.100C: 100, boom.100D: 3}
  - nmt: {start: boom}
  - repeat: 3
    steps:
      - send: "70A#R"
      - expect: {frame: "70A#05"}
      - name: A TPDO has its whole length
        expect: {frame: "18A#................"}
        for: 100 ms
      - send: "70A#R"
      - expect: {frame: "70A#85"}
      - wait: 100 ms
  - expect: {boom.state: operational}
