# After version 2.02 of the user manual for the Quad controller. docs/devices/ax020506.md lists
# where this file had to choose between readings.
version: 1
title: Quad valve controller with 6 inputs, 4 proportional outputs and 1 on/off output
extends: [family/axiomatic, parts/ax020506-inputs, parts/ax020506-outputs]
supply: {min: 8 V, max: 36 V}

errors:
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x08}
  heartbeat: {code: 0x8130, description: 0x08}

objects:
  1000: {default: 0x000F0194}
  1017: {range: [0, 65535]}
  1018: {subs: {02: {default: 0xAA020502}}}   # the number of its predecessor
  1020: {access: rw}

pdos:
  rpdo1: {id: $NODEID+0x200, reserved: true, entries: 4, map: [7330.01, 7330.02, 7330.03, 7330.04]}
  rpdo2: {id: $NODEID+0x300, reserved: true, entries: 4, map: [6200.01]}
  rpdo3: {id: $NODEID+0x400, reserved: true, entries: 4}
  rpdo4: {id: $NODEID+0x500, reserved: true, entries: 4}
  tpdo1: {id: $NODEID+0x180, reserved: true, entries: 4, timer: 100,
          map: [7100.01, 7100.02, 7100.03, 7100.04]}
  tpdo2: {id: $NODEID+0x280, reserved: true, entries: 4, timer: 100, map: [7100.05, 7100.06]}
  tpdo3: {id: $NODEID+0x380, reserved: true, entries: 4, timer: 100, map: [6000.01, 300C.01]}
  tpdo4: {id: $NODEID+0x480, reserved: true, entries: 4, timer: 100,
          map: [30C0.01, 30C0.02, 30C0.03, 30C0.04]}

sources:
  0: {name: CANopen Message}
  for n in 1..4:
    <n>: {name: Analog Input <n>, port: analog-input.<n>}
  for n in 1..2:
    <n+4>: {name: Pulse Input <n>, port: analog-input.<n+4>}
  for n in 1..6:
    <n+10>: {name: Digital Input <n>, port: digital-input.<n>}
