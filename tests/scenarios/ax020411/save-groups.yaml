version: 1
name: 1010h and 1011h take communication, profile and manufacturer objects apart
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - name: What is not saved is lost
    write: {n.1017: 100, n.7323.01: 2000, n.2330.01: 11}
  - power: {n: cycle}
  - wait: 2 ms
  - read: {n.1017: 0, n.7323.01: 1500, n.2330.01: 1000}
  - write: {n.1017: 100, n.7323.01: 2000, n.2330.01: 11, n.1010.02: 0x65766173}
  - power: {n: cycle}
  - wait: 2 ms
  - read: {n.1017: 100, n.7323.01: 1500, n.2330.01: 1000}
  - write: {n.7323.01: 2000, n.6110.01: 60, n.2330.01: 11, n.1010.03: 0x65766173}
  - power: {n: cycle}
  - wait: 2 ms
  - read: {n.7323.01: 2000, n.6110.01: 60, n.7122.01: 30000, n.2330.01: 1000}
  - write: {n.2330.01: 11, n.5010.03: 7, n.7300.01: 900, n.1010.04: 0x65766173, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - wait: 2 ms
  - name: Commands are never saved
    read: {n.1017: 100, n.7323.01: 2000, n.2330.01: 11, n.5010.03: 7, n.7300.01: 0}
  - name: Restored defaults wait for a reset
    write: {n.1011.04: 0x64616F6C}
  - read: {n.2330.01: 11}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.1017: 100, n.7323.01: 2000, n.2330.01: 1000}
  - write: {n.1011.01: 0x64616F6C}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.1017: 0, n.7323.01: 1500, n.6110.01: 40}
  - write: {n.1010.01: 1, n.1011.01: 0x65766173}
    abort: 0x08000020
