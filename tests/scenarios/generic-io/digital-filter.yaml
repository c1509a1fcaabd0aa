version: 1
name: A filtered input ignores pulses shorter than the filter time
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.6003.01: 0x01, io.2200: 10}
  - set: {io.di1: on, io.di2: on}
  - wait: 9 ms
  - expect: {io.6000.01: 0x02}
  - set: {io.di1: off}
  - expect: {io.6000.01: 0x02}
    for: 20 ms
  - set: {io.di1: on}
  - wait: 9 ms
  - expect: {io.6000.01: 0x02}
  - wait: 1 ms
  - expect: {io.6000.01: 0x03}
