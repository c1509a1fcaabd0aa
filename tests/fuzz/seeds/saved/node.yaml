version: 1
device: "generic-io"
id: 42
bit-rate: 250000 bit/s
saved-under-id: 5
parameters:
  1005.00: 0x40000080
  1006.00: 0x000003E8
  1016.01: 0x00020005
  1017.00: 10
  1800.01: 0x00000185
  1800.02: 1
  1A00.00: 1
  1A00.01: 0x60000108
