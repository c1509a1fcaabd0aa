# What a master has stored in this node. An edited file is refused.
version: 1
device: "generic-io"
id: 42
bit-rate: 250000 bit/s
saved-under-id: 5
parameters:
  1A00.00: 1  # Number of Mapped Objects
  1A00.01: 0x64010110  # Mapped Object 1
checksum: 2AFD68FD
