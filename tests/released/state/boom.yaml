# What a master has stored in this node. An edited file is refused.
version: 1
device: "ax021901"
saved-under-id: 10
parameters:
  1017.00: 250  # Producer Heartbeat Time
  2100.02: 1  # AI Input Range 2
  2111.02: 250  # AI Error Clear Hysteresis 2
  5010.03: -1.5  # Constant Field Value 3
  6110.02: 50  # AI Sensor Type 2
  7120.02: 4000  # AI Input Scaling 1 FV 2
  7121.02: 4000  # AI Input Scaling 1 PV 2
  7122.02: 20000  # AI Input Scaling 2 FV 2
  7123.02: 20000  # AI Input Scaling 2 PV 2
  7148.02: 1000  # AI Input Span Start 2
  7149.02: 21000  # AI Input Span End 2
  7320.02: 4000  # AO Output Scaling 1 PV 2
  7321.01: 123  # AO Output Scaling 1 FV 1
  7322.02: 20000  # AO Output Scaling 2 PV 2
checksum: 12D0F041
