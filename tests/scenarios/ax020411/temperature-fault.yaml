version: 1
name: A processor above 85 degC is reported until it is back at 60 degC
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - nmt: start
  - wait: 1 ms
  - expect: {n.5030: 25}
  - set: {n.temperature: 85 degC}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.temperature: 85.5 degC}
  - expect: {frame: "08A#0042010020*"}
    within: 1 ms
  - expect: {n.state: operational, n.5030: 85.5}
  - set: {n.temperature: 60.5 degC}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
  - set: {n.temperature: 60 degC}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - write: {n.5033: 2, n.5032: 59}
  - expect: {frame: "08A#0042010020*"}
    within: 1 ms
  - set: {n.temperature: 57 degC}
  - expect: {frame: "08A#000000*"}
    within: 1 ms
  - write: {n.5031: 0}
  - set: {n.temperature: 120 degC}
  - expect: {no-frame: "08A#*"}
    for: 100 ms
