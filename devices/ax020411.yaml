# Axiomatic AX020411, after user manual UMAX020411A. docs/devices/ax020411.md lists the rulings.
version: 1
title: Valve controller, 12 inputs and 12 outputs
extends: [family/axiomatic, parts/ax020411-inputs, parts/ax020411-logic, parts/ax020411-outputs]
canopen:
  lss: {short-answers: true}
  objects: {stored-bit-rate: 5B50, stored-node-id: 5B51}
errors:
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}
  bus-off: {code: 0x8140}
objects:
  1000: {default: 0xE01F0194}
  1003: {count: 5}
  1018: {subs: {02: {default: 0xAA020411}, 03: {default: 0x00010000}}}
  1029: {subs: {01: {default: 1}}}
  5555: {type: u8, range: [0, 1]}
  5B50:
    name: Change Baud Rate
    type: u8
    default: 4
    values: {0: 1 Mbit/s, 1: 800 kbit/s, 2: 500 kbit/s, 3: 250 kbit/s, 4: 125 kbit/s,
             6: 50 kbit/s, 7: 20 kbit/s, 8: 10 kbit/s}
  5B51: {name: Change Node ID, type: u8, default: $NODEID+0, range: [1, 127]}
pdos:
  rpdo1: {id: $NODEID+0x40000200, entries: 4, reserved: true, map: [7300.01, 7300.02, 7300.03, 7300.04]}
  rpdo2: {id: $NODEID+0x40000300, entries: 4, reserved: true, map: [7300.05, 7300.06, 7300.07, 7300.08]}
  rpdo3: {id: $NODEID+0xC0000400, entries: 4, reserved: true, map: [2500.01, 2500.02, 2500.03, 2500.04]}
  rpdo4: {id: $NODEID+0x40000500, entries: 4, reserved: true, map: [6200.01, 6200.02]}
  rpdo5: {id: $NODEID+0xC0000201, entries: 4, reserved: true, map: [2500.05, 2500.06, 2500.07, 2500.08]}
  rpdo6: {id: $NODEID+0xC0000301, entries: 4, reserved: true, map: [2500.09, 2500.0A, 2500.0B, 2500.0C]}
  rpdo7: {id: $NODEID+0xC0000401, entries: 4, reserved: true}
  tpdo1: {id: $NODEID+0x40000180, entries: 4, reserved: true, map: [7100.01, 7100.02, 7100.03, 7100.04], timer: 100}
  tpdo2: {id: $NODEID+0x40000280, entries: 4, reserved: true, map: [7100.05, 7100.06, 7100.07, 7100.08], timer: 100}
  tpdo3: {id: $NODEID+0xC0000380, entries: 4, reserved: true, map: [7100.09, 7100.0A, 7100.0B, 7100.0C]}
  tpdo4: {id: $NODEID+0xC0000480, entries: 4, reserved: true, map: [2370.01, 2370.02, 2370.03, 2370.04]}
  tpdo5: {id: $NODEID+0xC0000181, entries: 4, reserved: true, map: [2370.05, 2370.06, 2370.07, 2370.08]}
  tpdo6: {id: $NODEID+0xC0000281, entries: 4, reserved: true, map: [2370.09, 2370.0A, 2370.0B, 2370.0C]}
  tpdo7: {id: $NODEID+0xC0000381, entries: 4, reserved: true, map: [7330.01, 7330.02, 7330.03, 7330.04]}
  tpdo8: {id: $NODEID+0xC0000481, entries: 4, reserved: true, map: [7330.05, 7330.06, 7330.07, 7330.08]}
  tpdo9: {id: $NODEID+0xC0000182, entries: 4, reserved: true, map: [7330.09, 7330.0A, 7330.0B, 7330.0C]}
  tpdo10: {id: $NODEID+0xC0000282, entries: 4, reserved: true, map: [5020, 5030]}
