# Two plain I/O nodes with heartbeats. The second has a slower one, and watches the first.
version: 1
buses:
  can0: {bit-rate: 125 kbit/s}
nodes:
  a:
    device: generic-io
    id: 1
    objects: {1017: 10}
    pins: {ai1: 2 V}
  b:
    device: generic-io
    id: 2
    objects: {1017: 100, 1016.01: 0x00010032}
