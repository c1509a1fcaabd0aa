version: 1
name: Saved settings come back as they were, with no automatic update; received values do not
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.6110.01: 10002, n.2106.01: 10, n.7122.01: 500, n.7123.01: 1000, n.2500.01: 7,
            n.3015.01: 1, n.3017.01: 5, n.3016.02: 1000, n.5010.03: 1.5, n.1010.01: 0x65766173}
  - write: {n.5010.03: 2}
  - set: {n.in1: 100 Hz}
  - power: {n: cycle}
  - wait: 300 ms
  - read: {n.6110.01: 10002, n.2102.01: 3, n.7122.01: 500, n.3016.02: 1000, n.3017.01: 5,
           n.5010.03: 1.5, n.2500.01: 0}
  # Ten pulses at 100 Hz take 100 ms, and 100 * 1000 / 500 is 200.
  - read: {n.7100.01: 100, n.7130.01: 200}
  - name: Digits that were set by hand
    write: {n.5550: 0, n.2102.01: 2, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - wait: 300 ms
  - read: {n.2102.01: 2, n.7100.01: 10}
  - name: The defaults come with the next reset
    write: {n.1011.01: 0x64616F6C}
  - read: {n.6110.01: 10002}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.6110.01: 60, n.5550: 1, n.2102.01: 0, n.7122.01: 5000, n.7100.01: 100}
