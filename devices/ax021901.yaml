# After the user manual UMAX021901, version 1.1.0. docs/devices/ax021901.md lists where this file
# had to choose between readings.
version: 1
title: Valve controller with 8 inputs and 5 outputs
extends: [family/axiomatic, parts/ax021901-inputs, parts/ax021901-outputs, parts/ax021901-logic]
supply: {min: 7.5 V}

canopen:
  lss: {short-answers: true}
  groups: {05: [2000..2FFF, 5000..5FFF], 06: 4000..42FF, 07: 4500..47FF, 08: 3000..3FFF}
  objects: {rpdo-timeout-enable: 2610.03, rpdo-timeout-delay: 2612.03}

errors:
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}

objects:
  1000: {default: 0xE01F0194}
  1003: {count: 15}
  1010:
    count: 8
    subs:
      04: {name: Save All Manufacturer Parameters}
      05: {name: Save Manufacturer Parameters}
      06: {name: Save Logic Function Parameters}
      07: {name: Save Math Function Parameters}
      08: {name: Save Lookup Table Parameters}
  1016: {count: 1}
  1018: {subs: {02: {default: 0xAA021901}, 03: {default: 0x00010201}}}
  1029: {count: 6, subs: {06: {name: Power Supply Fault, default: 0}}}

# Bit 30 of an id is "no RTR", and bit 31 "does not exist".
pdos:
  rpdo1: {id: $NODEID+0x40000200, reserved: true, entries: 4,
          map: [7300.01, 7300.02, 7300.03, 7300.04]}
  rpdo2: {id: $NODEID+0xC0000300, reserved: true, entries: 5,
          map: [6220.01, 6220.02, 6220.03, 6220.04, 6220.05]}
  rpdo3: {id: $NODEID+0xC0000400, reserved: true, entries: 4,
          map: [2500.01, 2500.02, 2500.03, 2500.04]}
  rpdo4: {id: $NODEID+0xC0000500, reserved: true, entries: 4,
          map: [2500.05, 2500.06, 2500.07, 2500.08]}
  rpdo5: {id: $NODEID+0xC0000201, reserved: true, entries: 4,
          map: [2500.09, 2500.0A, 2500.0B, 2500.0C]}
  rpdo6: {id: $NODEID+0xC0000301, reserved: true, entries: 4}
  tpdo1: {id: $NODEID+0x40000180, reserved: true, entries: 4,
          timer: 100, map: [7100.01, 7100.02, 7100.03, 7100.04]}
  tpdo2: {id: $NODEID+0x40000280, reserved: true, entries: 4,
          timer: 100, map: [7100.05, 7100.06, 7100.07, 6020.08]}
  tpdo3: {id: $NODEID+0x40000380, reserved: true, entries: 4,
          timer: 100, map: [2370.01, 2370.02, 2370.03, 2370.04]}
  tpdo4: {id: $NODEID+0xC0000480, reserved: true, entries: 8,
          map: [6020.01, 6020.02, 6020.03, 6020.04, 6020.05, 6020.06, 6020.07, 6020.08]}
  tpdo5: {id: $NODEID+0xC0000181, reserved: true, entries: 4,
          map: [7330.01, 7330.02, 7330.03, 7330.04]}
  tpdo6: {id: $NODEID+0xC0000281, reserved: true, entries: 4,
          map: [2460.01, 2460.02, 2460.03, 2460.04]}
  tpdo7: {id: $NODEID+0xC0000381, reserved: true, entries: 4,
          map: [5020]}
  tpdo8: {id: $NODEID+0xC0000481, reserved: true, entries: 4}
