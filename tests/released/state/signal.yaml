# What a master has stored in this node. An edited file is refused.
version: 1
device: "ax030501"
saved-under-id: 12
parameters:
  1017.00: 30  # Producer Heartbeat Time
checksum: D120C284
