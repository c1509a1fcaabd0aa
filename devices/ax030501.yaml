# After the user manual UMAX030501. docs/devices/ax030501.md lists where this file had to choose
# between readings.
version: 1
title: Four analog signal outputs
extends: family/axiomatic
supply: {min: 9 V, max: 60 V}

pins:
  for n in 1..4:
    out<n>: {role: signal-output, kinds: [voltage, current], aliases: [ao<n>]}

canopen:
  bit-rate: 250 kbit/s
  objects: {node-id: 100B, bootloader: 55AA}

errors:
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}

pdos:
  rpdo1:  # 1400, 1600
    {id: $NODEID+0x200, reserved: true, map: [7300.01, 7300.02, 7300.03, 7300.04]}
  rpdo2:  # 1401, 1601
    {id: $NODEID+0x300, reserved: true, map: [7300.05]}
  rpdo3:  # 1402, 1602
    {id: $NODEID+0x400, reserved: true, used: 0, map: [6F52.01, 6F52.02, 6F52.03, 6F52.04, 6F52.05]}
  rpdo4:  # 1403, 1603
    {id: $NODEID+0x500, reserved: true}
  tpdo1:  # 1800, 1A00
    {id: $NODEID+0x180, reserved: true, timer: 100, map: [3601.01, 3601.02]}
  tpdo2:  # 1801, 1A01
    {id: $NODEID+0x280, reserved: true, timer: 100, used: 0, map: [3600.01, 3600.02]}
  tpdo3:  # 1802, 1A02
    {id: $NODEID+0x380, reserved: true, timer: 100, used: 0, map: [3600.03, 3600.04]}
  tpdo4:  # 1803, 1A03
    {id: $NODEID+0x480, reserved: true, timer: 100, used: 0, map: [3600.05]}

objects:
  1000: {default: 0x00080194}
  100B: {name: Node-ID, type: u8, access: ro, default: $NODEID+0}
  1018: {subs: {02: {default: 0xAA030501}, 03: {default: 0x00010107}}}
  102A: {name: Slew Rate, type: u8, values: {0: slow, 1: fast}}
  55AA: {name: Start Bootloader, type: bool, live: true}

  # Binary functions
  for n source invert scale in 1 2600 2610 2620, 2 2700 2710 2720:
    <source>:
      name: Binary Function Input <n> Source
      type: u8
      count: 5
      values: &sources
        {0: no source, 1..5: binary function, 6..10: CAN input, 11: supply voltage, 12: temperature,
         13..14: global constant, 15: zero, 16: one, 17..21: floating point CAN input}
    <invert>:
      name: Binary Function Input <n> Source Inv
      type: u8
      count: 5
      values: &inversions {0: not inverted, 1: inverted}
    <scale>: {name: Binary Function Input <n> Scale, type: f32, count: 5, default: 1,
              range: [-1, 1]}
  2800: {name: Binary Function Output Scale, type: f32, count: 5, default: 1, range: [-1, 1]}
  2900:
    name: Binary Function Name
    type: u8
    count: 5
    values: {0: add, 1: multiply, 2: divide, 3: maximum, 4: minimum, 5: or, 6: and, 7: xor,
             8: less than, 9: less or equal, 10: equal, 11: greater than, 12: greater or equal}
  3600: {name: Binary Function Output Values, type: f32, count: 5, access: ro, pdo: tx}

  # Outputs
  3000: {name: AO Output Control Source, type: u8, count: 4, default: [6, 7, 8, 9], values: *sources}
  3010: {name: AO Output Control Source Inv, type: u8, count: 4, values: *inversions}
  for end voltage mv current ua in Minimum 3200 0 3220 4000, Maximum 3210 5000 3230 20000:
    <voltage>: {name: AO Voltage <end>, type: i16, count: 4, default: <mv>, range: [-10000, 10000],
                unit: mV}
    <current>: {name: AO Current <end>, type: i16, count: 4, default: <ua>, range: [-20000, 20000],
                unit: uA}
  3240:
    name: Scale Output To Zero
    type: u16
    count: 4
    default: 1
    values: {0: minimum unless operational, 1: zero unless operational}
  3400: {name: Global Enable Input Source, type: u8, default: 16, values: *sources}
  3410: {name: Global Enable Input Source Inv, type: u8, values: *inversions}
  6310: {name: AO Output Type, type: u8, count: 4, values: {0: voltage, 1: current}}
  6340: {name: AO Fault Mode, type: u16, count: 4, values: {0: carry on, 1: fault value}}
  7341: {name: AO Fault FV, type: i16, count: 4, range: [-20000, 20000]}
  4341: {name: FP AO Fault FV, type: f32, count: 4, range: [-20000, 20000]}

  # Global parameters
  3500: {name: Global Configurable Output Constant 1, type: f32, range: [0, 1]}
  3510: {name: Global Configurable Output Constant 2, type: f32, range: [0, 1]}
  3601:
    name: Global Parameter Values
    type: f32
    count: 4
    access: ro
    pdo: tx
    subs:
      01: {name: Operating Voltage, unit: V}
      02: {name: Board Temperature, unit: degC}
      03: {name: Global Configurable Coefficient 1}
      04: {name: Global Configurable Coefficient 2}

  # CAN inputs, integer and floating point
  6302: {name: AO Decimal Digits PV, type: u8, count: 5, range: [0, 9]}
  7300: {name: AO Output Process Value, type: i16, count: 5, pdo: both}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 5}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 5}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 5, default: 1000}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 5, default: 5000}
  7330: {name: AO Output Field Value, type: i16, count: 5, access: ro, pdo: tx}
  7F50: {name: Received PV 16, type: i16, count: 5, pdo: both}
  6F52: {name: Received PV Status, type: u8, count: 5, pdo: both, values: {0: invalid, 1: valid}}
  4300: {name: FP AO Output Process Value, type: f32, count: 5, pdo: both,
         range: &finite [-3.4028235e38, 3.4028235e38]}
  4320: {name: FP AO Output Scaling 1 PV, type: f32, count: 5, range: *finite}
  4321: {name: FP AO Output Scaling 1 FV, type: f32, count: 5, range: *finite}
  4322: {name: FP AO Output Scaling 2 PV, type: f32, count: 5, default: 1000, range: *finite}
  4323: {name: FP AO Output Scaling 2 FV, type: f32, count: 5, default: 5000, range: *finite}
  4330: {name: FP AO Output Field Value, type: f32, count: 5, access: ro, pdo: tx}
  4F50: {name: Received PV FP, type: f32, count: 5, pdo: both, range: *finite}
  3F52: {name: Received FP PV Status, type: u8, count: 5, pdo: both, values: {0: invalid, 1: valid}}

blocks:
  - ? for pv   pv1  fv1  pv2  fv2  fv   received status in
          7300 7320 7321 7322 7323 7330 7F50     6F52,
          4300 4320 4321 4322 4323 4330 4F50     3F52
    :
      - process-value:
          objects: {pv: <pv>, pv1: <pv1>, fv1: <fv1>, pv2: <pv2>, fv2: <fv2>, fv: <fv>,
                    received: <received>, status: <status>}
          limit: 20000
          operational-only: true
  - monitor: {pin: temperature, objects: {value: 3601.02}, limits: [-50 degC, 150 degC]}
  - for constant shown in 3500 3601.03, 3510 3601.04:
      - constants: {objects: {value: <constant>}}
      - reload: {after: [<constant>], load: {<shown>: $<constant>}}
  - constants: {values: [0, 1]}
  - binary-function:
      objects: {source1: 2600, invert1: 2610, scale1: 2620, source2: 2700, invert2: 2710,
                scale2: 2720, scale: 2800, operator: 2900, result: 3600}
      operators: {0: plus, 1: times, 2: divide, 3: max, 4: min, 5: or, 6: and, 7: xor, 8: less,
                  9: at-most, 10: equal, 11: greater, 12: at-least}
      no-source: 0
  - signal-output:
      pins: out1..out4
      objects: {type: 6310, source: 3000, invert: 3010, voltage-min: 3200, voltage-max: 3210,
                current-min: 3220, current-max: 3230, idle-at-zero: 3240, enable-source: 3400,
                enable-invert: 3410, fault-mode: 6340, fault-value: 7341, fault-display: 7330,
                float-fault-value: 4341, float-fault-display: 4330}
      types: {0: voltage, 1: current}
      max-voltage: 10 V
      max-current: 20 mA
      no-source: 0
      process-values: process-value.1..10
      field-values: field-value.1..10
      floats: process-value.6..10
  - limits:
      allow: {3200: ..$3210-1, 3210: $3200+1.., 3220: ..$3230-1, 3230: $3220+1..}
  - limits:
      when: {6310: 0}
      allow: {7341: -10000..10000, 4341: -10000..10000}

sources:
  0: {name: No Source}
  for n in 1..5:
    <n>: {name: Binary Function <n>, port: binary-function.<n>}
    <n+5>: {name: CAN Input <n>, port: process-value.<n>}
    <n+16>: {name: Floating Point CAN Input <n>, port: process-value.<n+5>}
  11: {name: Supply Voltage}   # the hardware cannot measure it
  12: {name: Temperature, port: temperature.1}
  13: {name: Global Constant 1, port: constant.1}
  14: {name: Global Constant 2, port: constant.2}
  15: {name: Constant Zero, port: constant.3}
  16: {name: Constant One, port: constant.4}
