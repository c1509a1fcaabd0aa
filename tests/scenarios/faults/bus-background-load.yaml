version: 1
name: Background load fills its share of the bus
bench: ../../benches/io.yaml
steps:
  # Half of 125 kbit/s, in frames of 111 to 135 bits.
  - fault: {can0: {kind: background-load, load: 50 %, id: 0x7F0, for: 1 s}}
  - expect: {frame: "7F0#*"}
    count: 462 .. 564
    for: 1 s
  - wait: 1 ms
  - expect: {no-frame: "7F0#*"}
    for: 100 ms
