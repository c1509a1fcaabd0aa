version: 1
name: The example bench follows its wheel, and reports a broken wire
bench: ../../../configs/ax030901.yaml
steps:
  - nmt: start
  # With 60 teeth, a hertz is an RPM.
  - expect: {speed.7100.01: 2400}
    within: 10 s
  - expect: {speed.7100.01: 600..2400, speed.1001: 0}
    for: 10 s
  - fault: {speed.in1: open}
  - expect: {frame: "094#01F0010220000000"}
    within: 1010 ms
