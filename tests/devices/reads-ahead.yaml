# A constant that is read from the output of a block after it. Table 2 shows that constant.
version: 1
title: Blocks that read ahead
pins: {in1: {role: input, kinds: [voltage]}}
objects:
  2000: {name: Digits, type: u8, default: 3}
  2002: {name: Points, type: i16, count: 2, default: [0, 5000]}
  for n in 1..2:
    300<n>: {name: Table <n> Source, type: u8, default: <n>}
    310<n>: {name: Table <n> Output, type: i16, access: ro}
  7100: {name: Input, type: i16, access: ro}
blocks:
  - input: {pins: in1, objects: {digits: 2000, field-value: 7100}}
  - constants: {objects: {value: 3101}}
  - for n in 1..2:
      - lookup-table: {objects: {source: 300<n>, x: 2002, y: 2002, output: 310<n>}}
sources:
  0: {name: Not Used}
  1: {name: Input, port: analog-input.1}
  2: {name: Constant, port: constant.1}
