version: 1
name: A strict node keeps to CiA 301 where others let a harmless write pass
bench:
  nodes:
    io: {device: generic-io, id: 5}
    strict: {device: generic-io, id: 6, strict: true, objects: {1A00.00: 2}}
steps:
  - write: [{io.1A00.00: 2}, {io.1A00.01: 0x60000108}, {io.1600.01: 0x62000108}]
  - name: Not while the PDO is valid, whatever the value
    write: [{strict.1A00.00: 2}, {strict.1A00.00: 0}, {strict.1A00.01: 0x60000108},
            {strict.1600.00: 2}, {strict.1600.01: 0x62000108}, {strict.1600.03: 0}]
    abort: 0x06010000
  - name: An unchanged COB-ID still passes
    write: [{strict.1800.01: 0x186}, {strict.1800.01: 0x80000186}]
  - name: Nor while the count is not zero
    write: [{strict.1A00.01: 0x60000108}, {strict.1A00.02: 0x60000108}]
    abort: 0x06010000
  - write: [{strict.1A00.00: 0}, {strict.1A00.01: 0x60000108}, {strict.1A00.00: 1},
            {strict.1800.01: 0x186}]
  - write: [{io.1012: 0x701}, {io.1014: 0x80000601}, {io.1802.01: 0x80000001}]
  - name: No restricted identifier, even for a service that is off
    write: [{strict.1012: 0x701}, {strict.1012: 0x001}, {strict.1012: 0x101},
            {strict.1014: 0x80000601}, {strict.1802.01: 0x80000001}, {strict.1400.01: 0x800007FF}]
    abort: 0x06090030
  - write: [{strict.1012: 0x200}, {strict.1012: 0}, {strict.1802.01: 0x80000000}]
