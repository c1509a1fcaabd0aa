version: 1
name: A processor above 110 degC is reported until it is below 85 degC
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # 5040h cannot go below 0.
  - set: {n.temperature: -20 degC}
  - wait: 1 ms
  - expect: {n.5001.01: -20, n.5040.01: 0}
  - write: {n.5050.01: 1, n.5051.01: 200}
  - set: {n.temperature: 110 degC}
  - expect: {no-frame: "08A#*"}
    for: 1 s
  - set: {n.temperature: 110.1 degC}
  - expect: {no-frame: "08A#*"}
    for: 199 ms
  - expect: {frame: "08A#0042010010*"}
    within: 1 ms
  - expect: {n.5040.01: 1101, n.1003.01: 0x10004200}
  - set: {n.temperature: 85 degC}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.temperature: 84.9 degC}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - write: {n.5041.01: 849}
    abort: 0x06090032
  - write: {n.5042.01: 1101}
    abort: 0x06090031
  - write: {n.5042.01: 499}
    abort: 0x06090032
