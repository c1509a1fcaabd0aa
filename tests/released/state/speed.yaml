# What a master has stored in this node. An edited file is refused.
version: 1
device: "ax030901"
saved-under-id: 13
parameters:
  2101.01: 8  # AI Number of Pulses Per Revolution 1
  2111.01: 10  # AI Error Clear Hysteresis 1
  7120.01: 100  # AI Input Scaling 1 FV 1
  7121.01: 100  # AI Input Scaling 1 PV 1
  7122.01: 3000  # AI Input Scaling 2 FV 1
  7123.01: 3000  # AI Input Scaling 2 PV 1
  7148.01: 50  # AI Span Start 1
  7149.01: 3300  # AI Span End 1
checksum: 0BB1FEEE
