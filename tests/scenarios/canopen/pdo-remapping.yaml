version: 1
name: A mapping changes only in the order that the standard gives
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - {write: {io.1A00.00: 0}, abort: 0x06010000}
  - {write: {io.1800.01: 0x186}, abort: 0x06090030}
  - write: {io.1800.01: 0x80000185}
  - {write: {io.1A00.01: 0x20060010}, abort: 0x06010000}
  - write: {io.1A00.00: 0}
  - {write: {io.1A00.01: 0x30000010}, abort: 0x06020000}
  - {write: [{io.1A00.01: 0x10170010}, {io.1A00.01: 0x21010020}], abort: 0x06040041}
  - write: {io.1A00.01: 0x201B0040, io.1A00.02: 0x20050008}
  - {write: {io.1A00.00: 2}, abort: 0x06040042}
  - name: Restricted identifiers
    write: [{io.1800.01: 0x000}, {io.1800.01: 0x07F}, {io.1800.01: 0x101}, {io.1800.01: 0x180},
            {io.1800.01: 0x581}, {io.1800.01: 0x67F}, {io.1800.01: 0x6E0}, {io.1800.01: 0x701},
            {io.1800.01: 0x7FF}, {io.1800.01: 0x800}]
    abort: 0x06090030
  - name: One bit and twelve, on an identifier of 29 bits
    write: {io.1A00.01: 0x20010001, io.1A00.02: 0x2006000C, io.1A00.00: 2, io.1800.01: 0x21234567,
            io.2001: 1, io.2006: 0xABC}
  - nmt: start
  - expect: {frame: "01234567#7915"}
    within: 1 ms
