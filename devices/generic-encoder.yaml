# A CiA 406 encoder of no maker. docs/behaviour.md describes it.
version: 1
title: CiA 406 absolute encoder with 4096 steps and 4096 turns
extends: family/generic
behaviour: cia406

objects:
  1000: {default: 0x00020196}
  1008: {default: cohil generic-encoder}
  1018: {subs: {02: {default: 406}}}

  6000: {name: Operating Parameters, type: u16}
  6001: {name: Measuring Units per Revolution, type: u32, default: 4096, range: [1, 4096]}
  6002: {name: Total Measuring Range, type: u32, default: 16777216, range: [1, 16777216]}
  6003: {name: Preset Value, type: u32}
  6004: {name: Position Value, type: u32, access: ro, pdo: tx}
  6030:
    name: Speed Value
    type: i16
    access: ro
    count: 1
    pdo: tx
    subs: {01: {name: Speed Value Channel 1, unit: steps/s}}
  6200: {name: Cyclic Timer, type: u16, unit: ms}
  6500: {name: Operating Status, type: u16, access: ro}
  6501: {name: Single-Turn Resolution, type: u32, access: ro, default: 4096}
  6502: {name: Number of Distinguishable Revolutions, type: u16, access: ro, default: 4096}
  6503: {name: Alarms, type: u16, access: ro, pdo: tx}
  6504: {name: Supported Alarms, type: u16, access: ro, default: 1}
  6505: {name: Warnings, type: u16, access: ro, pdo: tx}
  6506: {name: Supported Warnings, type: u16, access: ro}
  6509: {name: Offset Value, type: i32, access: ro}

pdos:
  tpdo1:  # 1800, 1A00
    {id: $NODEID+0x180, type: 254, subs: 6, map: [6004]}
  tpdo2:  # 1801, 1A01
    {id: $NODEID+0x280, type: 1, subs: 6, map: [6004]}
