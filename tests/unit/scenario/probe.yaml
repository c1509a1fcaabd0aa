# A device with an object of each kind that scenarios and the decoder treat differently.
version: 1
title: Probe
pins:
  in1: {role: input, kinds: [voltage, current, duty]}
errors:
  overheated: {code: 0x4210, text: too hot}
objects:
  1000: {name: Device Type, type: u32, access: ro, default: 0x194}
  1001: {name: Error Register, type: u8, access: ro}
  1017: {name: Heartbeat, type: u16, unit: ms}
  1018: {name: Identity, type: u32, access: ro, count: 4}
  2000: {name: Limited, type: u16, default: 7, range: [0, 1000], pdo: both}
  2001: {name: Signed, type: i16, default: -5, pdo: both}
  2002: {name: Real, type: f32, default: 0.1}
  2003: {name: Wide, type: u64}
  2004: {name: Label, type: string, default: probe}
  2005: {name: Mode, type: u8, values: {0: idle, 1: busy, 2..4: not ready, 5..9: 5..9 bar}}
pdos:
  rpdo1: {id: $NODEID+0x200, map: [2000, 2001]}
  tpdo1: {id: $NODEID+0x180, type: 1, map: [2000, 2001]}
