version: 1
name: With 5550h at 0 nothing is reloaded, and 2102h becomes writable
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2102.01: 2}
    abort: 0x06010002
  - name: Writing the present type again reloads nothing
    write: {n.7122.01: 4000, n.6110.01: 40, n.2100.01: 0, n.6112.01: 20}
  - read: {n.7122.01: 4000}
  - write: {n.5550: 0, n.2020.03: 2}
  - write: {n.2100.02: 1, n.6110.03: 50, n.6112.04: 10, n.6110.05: 60, n.2101.05: 4, n.6310.01: 40}
  - read: {n.7122.02: 4500, n.2100.03: 0, n.7122.03: 4500, n.2020.03: 2, n.7122.04: 4500, n.2102.05: 3,
           n.7323.01: 1500}
  - write: {n.2102.01: 2}
  - set: {n.in1: 2.344 V}
  - wait: 1 ms
  - expect: {n.7100.01: 234}
  - name: Switching updates on again changes nothing until the next change of type
    write: {n.5550: 1}
  - read: {n.2102.01: 2, n.7122.02: 4500}
  - write: {n.6112.04: 1, n.6110.01: 50}
  - read: {n.2102.01: 3, n.7122.01: 20000, n.7122.04: 4500}
