# What a master has stored in this node. An edited file is refused.
version: 1
device: "ax020506"
saved-under-id: 14
parameters:
  1016.01: 0x00010064  # Consumer Heartbeat Time 1
checksum: CD6D9A82
