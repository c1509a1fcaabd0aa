# What a master has stored in this node. An edited file is refused.
version: 1
device: "ax020411"
saved-under-id: 11
parameters:
checksum: A7D050A1
