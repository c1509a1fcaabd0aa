# What a master has stored in this node. An edited file is refused.
version: 1
device: "coil-driver"
saved-under-id: 20
parameters:
  2330.02: 20  # AO Ramp Up 2
checksum: 08723D1B
