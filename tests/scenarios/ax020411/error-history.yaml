version: 1
name: 1003h keeps the latest five faults, and clearing it ends none (3.2.4)
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - read: {n.1003.00: 0, n.1003.01: 0}
  # Seven unwired inputs are below their span after 1 s.
  - wait: 1100 ms
  - read: {n.1003.00: 5, n.1003.01: 0x4007F001, n.1003.05: 0x4003F001}
  - write: {n.1003.00: 0}
  - read: {n.1003.00: 0, n.1001: 1}
  - name: 1029h acts when a fault begins, so one that lasts does not prevent a start
    write: {n.1029.03: 0}
  - nmt: start
  - expect: {n.state: operational, n.1001: 1}
    for: 2 s
