"""`ip link` commands and how each ends: on a real adapter that is down, and under `cohil exec`."""

BUSY, INVALID = "Device or resource busy", "Invalid argument"
UNSUPPORTED = "Operation not supported"

LINK_COMMANDS = [
    ("set can0 up type can bitrate 250000 restart-ms 100", None),
    ("set can0 up", None),
    ("set can0 type can bitrate 125000", BUSY),
    ("set can0 up type can bitrate 250000", BUSY),
    ("set can0 type can restart-ms 0", BUSY),
    ("set can0 type can listen-only on", BUSY),
    ("set can0 type can restart", INVALID),
    ("set can0 mtu 72", BUSY),
    ("set can0 txqueuelen 128", None),
    ("add can0 type vcan", "File exists"),
    ("delete can0", None),
    ("set can0 down", None),
    ("set can0 type can restart", INVALID),
    ("set can0 mtu 72", INVALID),
    ("set can0 type can bitrate 500000 dbitrate 2000000 fd on", UNSUPPORTED),
    ("set can0 type can termination 120", UNSUPPORTED),
    ("set can0 type can bitrate 100", "Numerical argument out of domain"),
    ("set can0 type can tq 250 prop-seg 20 phase-seg1 7 phase-seg2 2",
     "Numerical result out of range"),
    ("set can0 type can tq 250 prop-seg 6 phase-seg1 7 phase-seg2 2 restart-ms 0", None),
    ("set can0 up", None),
    ("set can0 type can restart", BUSY),
    ("set can0 txqueuelen 10 down", None),
]
