# After the user manual UMAX030901. docs/devices/ax030901.md lists where this file had to choose
# between readings.
version: 1
title: Input for a magneto-resistive speed sensor
extends: [family/axiomatic, parts/ax030901-inputs, parts/ax030901-logic]
supply: {min: 7 V, max: 63 V}

canopen:
  lss: {short-answers: true}
  objects: {stored-bit-rate: 5B50, stored-node-id: 5B51}

errors:
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}
  bus-off: {code: 0x8140}

objects:
  1000: {default: 0x00030194}
  1003: {count: 15}
  1018: {subs: {02: {default: 0xAA031501}, 03: {default: 0x00010000}}}
  1029: {count: 6, subs: {06: {name: Fault Detection Error}}}
  55AA: {name: Start Bootloader, type: bool}
  5B50:
    name: Change Baud Rate
    type: u8
    default: 4
    values: {0: 1 Mbit/s, 1: 800 kbit/s, 2: 500 kbit/s, 3: 250 kbit/s, 4: 125 kbit/s, 6: 50 kbit/s,
             7: 20 kbit/s, 8: 10 kbit/s}
  5B51: {name: Change Node ID, type: u8, default: $NODEID+0, range: [1, 127]}

# Bit 30 of an id is "no RTR", and bit 31 "does not exist".
pdos:
  rpdo1: {id: $NODEID+0x40000200, reserved: true, entries: 4,
          map: [2500.01, 2500.02, 2500.03, 2500.04]}
  rpdo2: {id: $NODEID+0xC0000300, reserved: true, entries: 4,
          map: [2500.05, 2500.06, 2500.07, 2500.08]}
  rpdo3: {id: $NODEID+0xC0000400, reserved: true, entries: 4,
          map: [2500.09, 2500.0A, 2500.0B, 2500.0C]}
  rpdo4: {id: $NODEID+0xC0000500, reserved: true, entries: 4,
          map: [2500.0D, 2500.0E]}
  rpdo5: {id: $NODEID+0xC0000201, reserved: true, entries: 4}
  rpdo6: {id: $NODEID+0xC0000301, reserved: true, entries: 4}
  tpdo1: {id: $NODEID+0x40000180, reserved: true, entries: 4,
          timer: 100, map: [7100.01]}
  tpdo2: {id: $NODEID+0x40000280, reserved: true, entries: 4,
          timer: 100, map: [5001.01, 5000.01]}
  tpdo3: {id: $NODEID+0x40000380, reserved: true, entries: 4}
  tpdo4: {id: $NODEID+0xC0000480, reserved: true, entries: 4}
  tpdo5: {id: $NODEID+0xC0000181, reserved: true, entries: 4}
  tpdo6: {id: $NODEID+0xC0000281, reserved: true, entries: 4}
