version: 1
name: The input reads whole hertz, or finer once automatic updates are off
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - set: {n.in1: 1234.4 Hz}
  - wait: 1 ms
  - read: {n.7100.01: 1234, n.7130.01: 1234}
  - set: {n.in1: 10 kHz}
  - wait: 1 ms
  - read: {n.7100.01: 10000}
  - set: {n.in1: 50 kHz}
  - wait: 1 ms
  - read: {n.7100.01: 32767}
  - write: {n.2102.01: 2}
    abort: 0x06010002
  - write: {n.5550: 0, n.2102.01: 2}
  - set: {n.in1: 12.34 Hz}
  - wait: 1 ms
  - read: {n.7100.01: 1234}
  # It sees nothing below 0.5 Hz.
  - set: {n.in1: 0.5 Hz}
  - wait: 1 ms
  - read: {n.7100.01: 50}
  - set: {n.in1: 0.49 Hz}
  - wait: 1 ms
  - read: {n.7100.01: 0}
