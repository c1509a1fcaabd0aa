# Eighty lookup tables in a row, each of which passes on the one before it unchanged.
version: 1
title: Chain of tables
pins: {in1: {role: input, kinds: [voltage]}}
objects:
  2000: {name: Digits, type: u8, default: 3}
  2001: {name: Source, type: u8, default: 1}
  2002: {name: Points, type: i16, count: 2, default: [0, 5000]}
  for n in 1..80:
    <n+3000>: {name: Table <n> Input, type: u8, default: <n>}
    <n+3100>: {name: Table <n> Output, type: i16, access: ro}
  7100: {name: Input, type: i16, access: ro}
blocks:
  - input: {pins: in1, objects: {digits: 2000, field-value: 7100}}
  - for n in 1..80:
      - lookup-table:
          objects: {source: 2001, number: <n+3000>, x: 2002, y: 2002, output: <n+3100>}
sources:
  1: {name: Chain, ports: [analog-input.1, lookup-table.1..80]}
