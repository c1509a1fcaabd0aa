version: 1
name: A fault that is there from the start follows the boot-up, and 1029h acts on it
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  # In RPM the span starts at 50, and the wheel stands still.
  - write: {n.2101.01: 60, n.2110.01: 1, n.2112.01: 0, n.1029.03: 2, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - expect: {frame: ["70A#00", "08A#01F0010120000000"], n.state: stopped}
    within: 3 ms
  - name: The same for the sensor's current, in a node that starts by itself
    nmt: pre-operational
  - write: {n.2110.01: 0, n.2110.02: 1, n.2112.02: 0, n.1029.03: 0, n.5555: 1,
            n.1010.01: 0x65766173}
  - power: {n: cycle}
  - expect: {frame: ["70A#00", "08A#01F0010220000000"], n.state: pre-operational}
    within: 3 ms
  - name: A reset of communication does not end it
    nmt: reset-communication
  - read: {n.1001: 1, n.1003.00: 1, n.1003.01: 0x2002F001}
  - set: {n.in1.current: 10 mA}
  - expect: {frame: "08A#000000*", n.1001: 0}
    within: 1 ms
