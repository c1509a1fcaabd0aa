# A CiA 410 inclinometer of no maker. docs/behaviour.md describes it.
version: 1
title: CiA 410 inclinometer with two axes
extends: family/generic
behaviour: cia410

objects:
  1000: {default: 0x0004019A}
  1008: {default: cohil generic-inclinometer}
  1018: {subs: {02: {default: 410}}}

  6000: {name: Resolution, type: u16, default: 10, values: [1, 10, 100, 1000], unit: 0.001 deg}

  6010: {name: Slope Long16, type: i16, access: ro, pdo: tx}
  6011: {name: Slope Long16 Operating Parameter, type: u8, default: 2, range: [0, 3]}
  6012: {name: Slope Long16 Preset Value, type: i16}
  6013: {name: Slope Long16 Offset, type: i16}
  6014: {name: Differential Slope Long16 Offset, type: i16}

  6020: {name: Slope Lateral16, type: i16, access: ro, pdo: tx}
  6021: {name: Slope Lateral16 Operating Parameter, type: u8, default: 2, range: [0, 3]}
  6022: {name: Slope Lateral16 Preset Value, type: i16}
  6023: {name: Slope Lateral16 Offset, type: i16}
  6024: {name: Differential Slope Lateral16 Offset, type: i16}

  6110: {name: Slope Long32, type: i32, access: ro, pdo: tx}
  6111: {name: Slope Long32 Operating Parameter, type: u8, default: 2, range: [0, 3]}
  6112: {name: Slope Long32 Preset Value, type: i32}
  6113: {name: Slope Long32 Offset, type: i32}
  6114: {name: Differential Slope Long32 Offset, type: i32}

  6120: {name: Slope Lateral32, type: i32, access: ro, pdo: tx}
  6121: {name: Slope Lateral32 Operating Parameter, type: u8, default: 2, range: [0, 3]}
  6122: {name: Slope Lateral32 Preset Value, type: i32}
  6123: {name: Slope Lateral32 Offset, type: i32}
  6124: {name: Differential Slope Lateral32 Offset, type: i32}

pdos:
  tpdo1:  # 1800, 1A00
    {id: $NODEID+0x180, type: 254, subs: 6, map: [6010, 6020]}
  tpdo2:  # 1801, 1A01
    {id: $NODEID+0x280, type: 1, subs: 6, map: [6110, 6120]}
