# An invented unit; docs/new-device.md explains it part by part.
version: 1
title: Coil driver with 2 inputs and 2 outputs
extends: family/axiomatic
supply: {min: 8 V}
pins:
  for n in 1..2:
    in<n>: {role: input, kinds: [voltage, current]}
    out<n>: {role: power-output, kinds: [current]}
objects:
  1000: {default: 0x000A0194}
  1018: {subs: {02: {default: 0x00000202}}}
  2102: {name: AI Decimal Digits FV, type: u8, count: 2, access: ro, default: 3}
  2112: {name: AI Error Reaction Delay, type: u16, count: 2, default: 100, unit: ms}
  2330: {name: AO Ramp Up, type: u16, count: 2, default: 500, range: [0, 60000], unit: ms}
  2340: {name: AO Control Input Source, type: u8, count: 2, default: 2, range: [0, 2]}
  2341: {name: AO Control Input Number, type: u8, count: 2, default: [1, 2]}
  2370: {name: AO Feedback Field Value, type: i16, count: 2, access: ro, pdo: tx, unit: mA}
  6110: {name: AI Sensor Type, type: u16, count: 2, default: 40, values: {40: voltage, 50: current}}
  7100: {name: AI Input Field Value, type: i16, count: 2, access: ro, pdo: tx}
  7148: {name: AI Span Start, type: i16, count: 2, default: 200}
  7149: {name: AI Span End, type: i16, count: 2, default: 4800}
  7300: {name: AO Output Process Value, type: i16, count: 2, pdo: rx}
  7320: {name: AO Scaling 1 PV, type: i16, count: 2, default: 500}
  7321: {name: AO Scaling 1 FV, type: i16, count: 2, unit: mA}
  7322: {name: AO Scaling 2 PV, type: i16, count: 2, default: 4500}
  7323: {name: AO Scaling 2 FV, type: i16, count: 2, default: 2000, unit: mA}
pdos:
  rpdo1: {id: $NODEID+0x200, map: [7300.01, 7300.02]}
  tpdo1: {id: $NODEID+0x180, timer: 100, map: [7100.01, 7100.02, 2370.01, 2370.02]}
errors:
  input-high: {code: 0xF001, description: 0x20, behaviour: 3}
  input-low: {code: 0xF001, description: 0x40, behaviour: 3}
sources:
  0: {name: Not Used}
  1: {name: CANopen Message, ports: output-command.1..2}
  2: {name: Analog Input, ports: analog-input.1..2}
blocks:
  - input:
      pins: [in1..in2]
      objects: {type: 6110, digits: 2102, field-value: 7100}
      types: {40: voltage, 50: current}
      span:
        objects: {start: 7148, end: 7149, delay: 2112}
        low: input-low
        high: input-high
        channels: [1, 2]
  - output:
      pins: [out1..out2]
      objects: {control-source: 2340, control-number: 2341, command: 7300, feedback: 2370,
                pv1: 7320, fv1: 7321, pv2: 7322, fv2: 7323, ramp-up: 2330}
      full-scale: {current: 2.5 A}
  - limits:
      allow: {7148: 0..$7149, 7149: $7148..}
  - reload:
      after: [6110]
      match: [6110]
      load:    [7148,  7149]
      rows:
        - [40,   200,  4800]  # mV
        - [50,  3000, 21000]  # uA
