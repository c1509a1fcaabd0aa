version: 1
name: CODESYS restores the defaults, sets up every PDO, and writes the application's defaults
description: tests/unit/sim/test_factory_defaults.c writes every default of every device.
bench: {nodes: {boom: {device: ax021901, id: 10, objects: {2330.01: 250}}}}
steps:
  - nmt: reset-node
  - read: {boom.1018.01: 0x55}
  - write: {boom.1011.01: 0x64616F6C}
  - nmt: {reset-node: boom}
  - expect: {frame: "70A#00"}
  - read: {boom.2330.01: 1000}
  - write: {boom.100C: 0, boom.100D: 0, boom.1016.01: 0x007F012C, boom.1017: 200}
  - write: [{boom.1800.01: 0xC000018A, boom.1800.02: 254, boom.1800.03: 0, boom.1800.05: 50},
            {boom.1A00.00: 0, boom.1A00.01: 0x71000110}, {boom.1A00.00: 1, boom.1800.01: 0x4000018A},
            {boom.1801.01: 0xC000028A}]
  - write: {boom.2330.01: 1000, boom.2330.02: 1000, boom.2331.01: 1000, boom.6110.01: 40}
  - set: {boom.in1: 2.5 V}
  - nmt: {start: boom}
  - expect: {frame: "18A#C409", no-frame: "28A#*"}
    count: 4
    for: 200 ms
