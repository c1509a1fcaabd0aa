version: 1
name: lely stops, clears, downloads, waits for the flash, checks and starts
description: The image is "123456789", whose CRC-32 is CBF43926h and whose CRC-16 is 31C3h.
bench:
  nodes:
    io: {device: ../../devices/updatable.yaml, id: 5, program-download: true}
steps:
  - read: {io.1F56.01: 7, io.1F51.01: 1, io.1F57.01: 0}
  - write: [{io.1F51.01: 0}, {io.1F51.01: 3}]
  - read: {io.1F56.01: 0, io.1F51.01: 3, io.1F57.01: 0}
  - name: By block
    send: ["605#C6501F0109000000", "605#0131323334353637", "605#8238390000000000",
           "605#D5C3310000000000"]
  - expect: {frame: ["585#A4501F017F000000", "585#A2027F0000000000", "585#A100000000000000"]}
  - expect: {io.1F57.01: 1}
    for: 19 ms
  - wait: 1 ms
  - read: {io.1F57.01: 0, io.1F56.01: 0xCBF43926, io.1F51.01: 0}
  - write: {io.1F51.01: 1}
  - read: {io.1F51.01: 1}
  - write: [{io.1F51.01: 0}, {io.1F51.01: 3}]
  - name: In segments, "abcdefgh"
    write: {io.1F50.01: "6162636465666768"}
  - wait: 20 ms
  - name: The flash outlasts a power cycle and the defaults, and its program starts
    write: {io.1011.01: 0x64616F6C}
  - power: {io: cycle}
  - wait: 1 ms
  - read: {io.1F57.01: 0, io.1F56.01: 0xAEEF2A50, io.1F51.01: 1}
