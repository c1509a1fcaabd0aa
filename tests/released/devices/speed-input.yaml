# After the user manual UMAX030901, version 1.0.1, whose sections and tables the comments name.
# docs/devices/ax030901.md lists where this file had to choose between readings. Above all, the
# indices are those of the manual's text and summary, not of the headings 3.4.10 to 3.4.48.
version: 1
title: Input for a magneto-resistive speed sensor
extends: family/axiomatic
supply: {min: 7 V, max: 63 V}

pins:
  in1: {role: input, kinds: [frequency, current]}

canopen:
  lss: {short-answers: true}
  objects: {stored-bit-rate: 5B50, stored-node-id: 5B51}

# Table 21.
errors:
  input-high: {code: 0xF001, description: 0x10, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x20, behaviour: 3, text: input below its span}
  supply-high: {code: 0x3100, description: 0x10, behaviour: 6, text: supply too high}
  supply-low: {code: 0x3100, description: 0x20, behaviour: 6, text: supply too low}
  temperature-high: {code: 0x4200, description: 0x10, behaviour: 6, text: processor too hot}
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}
  bus-off: {code: 0x8140}

# 3.2.14 and 3.2.15. Bit 30 of an id is "no RTR", and bit 31 "does not exist".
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

objects:
  # Communication (3.2), where it differs from the family's.
  1000: {default: 0x00030194}
  1003: {count: 15}
  1018: {subs: {02: {default: 0xAA031501}, 03: {default: 0x00010000}}}
  1029: {count: 6, subs: {06: {name: Fault Detection Error}}}

  # The input (1.1). Sub-index 2 of the fault objects watches the sensor's current.
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 1, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, count: 1, range: [0, 3]}
  2103: {name: AI Debounce Filter, type: u8, count: 1, default: 2,
         values: {0: off, 1: 111 ns, 2: 1.78 us, 3: 14.22 us}}
  2104: {name: AI Pulse Count to Reset Counter, type: u32, count: 1, default: 1000,
         range: [0, 1000000]}
  2105: {name: AI Pulse Count in Time Window, type: u32, count: 1, default: 500,
         range: [0, 86400000], unit: ms}
  2106: {name: AI Elapsed Time to Reach Pulse Count, type: u32, count: 1, default: 1000,
         range: [0, 1000000]}
  2110: {name: AI Error Detect Enable, type: bool, count: 2}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 2, default: [50, 0],
         subs: {02: {range: [0, 3], unit: mA}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 2, default: 1000, range: [0, 60000],
         unit: ms}
  6110:
    name: AI Sensor Type
    type: u16
    count: 1
    default: 60
    values: {60: frequency, 10000: pulse count, 10001: time window, 10002: pulse window}
  6112: {name: AI Operating Mode, type: u8, count: 1, default: 1, values: {0: off, 1: normal}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 1, range: [0, 3]}
  61A0: {name: AI Filter Type, type: u8, count: 1,
         values: {0: none, 1: moving average, 2: repeating average}}
  61A1: {name: AI Filter Constant, type: u16, count: 1, default: 10, range: [1, 1000]}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 1, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 1, default: 1}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 1, default: 1}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 1, default: 5000}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 1, default: 5000}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 1, pdo: tx}
  7148: {name: AI Span Start, type: i16, count: 2, default: [0, 5],
         subs: {02: {range: [0, 30], unit: mA}}}
  7149: {name: AI Span End, type: i16, count: 2, default: [6000, 20],
         subs: {02: {range: [0, 30], unit: mA}}}

  # Lookup tables (1.2).
  for n in 1..6:
    30<n>0: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 8]}
    30<n>1: {name: LT<n> Input X-Axis Number, type: u8}
    30<n>2: {name: LT<n> Auto Repeat, type: u8, range: [0, 1]}
    30<n>3: {name: LT<n> X-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>4: {name: LT<n> Y-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>5:
      {name: LT<n> Point Response, type: u8, count: 11, default: 1,
       values: {0: ignore, 1: ramp to, 2: jump to},
       subs: {01: {name: LT<n> X-Axis Type, default: 0, values: {0: data, 1: time}}}}
    30<n>6: {name: LT<n> Point X-Axis PV, type: i32, count: 11, range: [-32768, 86400000],
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>7: {name: LT<n> Point Y-Axis PV, type: i16, count: 11,
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>8: {name: LT<n> Output Y-Axis PV, type: i16, access: ro, pdo: tx}

  # Logic blocks (1.3).
  3300: {name: Logic Block Enable, type: bool, count: 2}
  3310: {name: Logic Block Selected Table, type: u8, count: 2, access: ro, pdo: tx}
  3320: {name: Logic Block Output PV, type: i16, count: 2, access: ro, pdo: tx, unit: 0.1 %}
  for n t in 1 1, 2 4:
    3<n+3>01: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 6],
               default: [<t>, <t+1>, <t+2>]}
    3<n+3>02:
      {name: LB<n> Function Logical Operator, type: u8, count: 3, default: [1, 1, 0],
       values: {0: default table, 1: 1 and 2 and 3, 2: 1 or 2 or 3, 3: (1 and 2) or 3,
                4: (1 or 2) and 3}}
    for f letter in 1 A, 2 B, 3 C:
      for c in 1..3:
        3<n+3><f><c>:
          name: LB<n> Function <letter> Condition <c>
          type: u8
          subs:
            01: {name: Argument 1 Source, default: 1, range: [0, 8]}
            02: {name: Argument 1 Number, default: 1}
            03: {name: Argument 2 Source, default: 6, range: [0, 8]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  # Math blocks (1.4).
  4000: {name: Math Function Enable, type: bool, count: 4}
  4021: {name: Math Output Scaling 1 PV, type: i16, count: 4}
  4023: {name: Math Output Scaling 2 PV, type: i16, count: 4, default: 10000}
  4030: {name: Math Output Process Value, type: i16, count: 4, access: ro, pdo: tx}
  4032: {name: Math Output Decimal Digits PV, type: u8, count: 4, default: 2, range: [0, 4]}
  for m in 1..4:
    4<m>00: {name: Math <m> Input Source, type: u8, count: 4, range: [0, 8]}
    4<m>01: {name: Math <m> Input Number, type: u8, count: 4}
    4<m>02: {name: Math <m> Input Function Number, type: u8, count: 4, range: [0, 15]}
    4<m>03: {name: Math <m> Input Decimal Digits FV, type: u8, count: 4, default: 2,
             range: [0, 4]}
    4<m>20: {name: Math <m> Input Scaling 1 FV, type: i16, count: 4}
    4<m>22: {name: Math <m> Input Scaling 2 FV, type: i16, count: 4, default: 10000}
    4<m>40: {name: Math <m> Input Gain, type: i8, count: 4, default: 100, range: [-100, 100]}
    4<m>50:
      name: Math <m> Operator
      type: u8
      count: 3
      default: 9
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}

  # Received values, constants and fault detection (1.5).
  2500: {name: EC Extra Received Process Value, type: i16, count: 14, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 15, default: 2, range: [0, 3]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 15}
  2522: {name: EC Scaling 2 PV, type: i16, count: 15, default: 1000}
  5010:
    name: Constant Field Value
    type: f32
    count: 12
    default: [0, 1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
    subs: {01: {name: Constant False, access: ro}, 02: {name: Constant True, access: ro}}
  5000: {name: Global VPS Data, type: f32, count: 1, access: ro, pdo: tx, unit: V}
  5001: {name: Internal Temperature Data, type: f32, count: 1, access: ro, pdo: tx, unit: degC}
  5040:
    name: FD Field Value
    type: u16
    count: 3
    access: ro
    pdo: tx
    subs:
      01: {name: Over Temperature Field Value, unit: 0.1 degC}
      02: {name: Over Voltage Field Value, unit: 0.1 V}
      03: {name: Under Voltage Field Value, unit: 0.1 V}
  5041:
    name: FD Set Threshold
    type: u16
    count: 3
    subs:
      01: {name: Over Temperature Set Threshold, default: 1100, range: [500, 1250], unit: 0.1 degC}
      02: {name: Over Voltage Set Threshold, default: 500, range: [80, 1000], unit: 0.1 V}
      03: {name: Under Voltage Set Threshold, default: 90, range: [80, 1000], unit: 0.1 V}
  5042:
    name: FD Clear Threshold
    type: u16
    count: 3
    subs:
      01: {name: Over Temperature Clear Threshold, default: 850, range: [500, 1250], unit: 0.1 degC}
      02: {name: Over Voltage Clear Threshold, default: 480, range: [80, 1000], unit: 0.1 V}
      03: {name: Under Voltage Clear Threshold, default: 120, range: [80, 1000], unit: 0.1 V}
  5050: {name: FD Enable Error Check 3 Faults, type: u8, count: 1, range: [0, 7]}
  5051: {name: FD Error Response Delay, type: u16, count: 3, default: 5000, range: [0, 10000],
         unit: ms}

  # The unit as a whole (3.4.57 to 3.4.61).
  5550: {name: Enable Automatic Updates, type: bool, default: 1}
  55AA: {name: Start Bootloader, type: bool}
  5B50:
    name: Change Baud Rate
    type: u8
    default: 4
    values: {0: 1 Mbit/s, 1: 800 kbit/s, 2: 500 kbit/s, 3: 250 kbit/s, 4: 125 kbit/s, 6: 50 kbit/s,
             7: 20 kbit/s, 8: 10 kbit/s}
  5B51: {name: Change Node ID, type: u8, default: $NODEID+0, range: [1, 127]}

blocks:
  - input:
      pins: [in1]
      objects: {mode: 6112, type: 6110, digits: 2102, pulses-per-revolution: 2101,
                reset-count: 2104, time-window: 2105, pulse-window: 2106,
                fv-1: 7120, pv-1: 7121, fv-2: 7122, pv-2: 7123,
                field-value: 7100, process-value: 7130}
      modes: {0: off, 1: analog}
      types: {60: frequency, 10000: pulse-count, 10001: time-window, 10002: pulse-window}
      lowest-frequency: 0.5 Hz
      filter:
        objects: {type: 61A0, constant: 61A1}
        types: {0: none, 1: moving-average, 2: repeating-average}
      span:
        objects: {enable: 2110, start: 7148, end: 7149, hysteresis: 2111, delay: 2112}
        low: input-low
        high: input-high
        channels: [1]
      sensor-current:
        objects: {enable: 2110.02, start: 7148.02, end: 7149.02, hysteresis: 2111.02,
                  delay: 2112.02}
        low: input-low
        high: input-high
        channels: [2]

  # Tables 5 and 6.
  - limits:
      when: {5550: 1}
      allow: {2102: read-only}
  - reload:
      after: [6110, {change: 2101, when: {6110: 60}}]
      when: {5550: 1}
      match: [6110,        2101]
      load:                     [2102, 7148, 7120,  7122,  7149, 2111]
      rows:
        - [60,             0,       0,    0,    1,  5000,  6000,   50]  # Hz
        - [60,             1..,     0,   50,  100,  3000,  3300,   10]  # RPM
        - [[10000, 10001], any,     0,    0,    0, 30000, 30000,    0]  # pulses
        - [10002,          any,     3,    0,    0, 30000, 30000,    0]  # ms
      copy: {6132: 2102, 7121: 7120, 7123: 7122}

  # Table 7, in Hz, RPM, pulses and s.
  - limits:
      allow: {7148.01: 0..$7120, 7120: $7148..$7122, 7122: $7120..$7149, 7149.01: $7122..,
              7148.02: ..$7149, 7149.02: $7148..}
  - limits:
      digits: 2102
      match: [6110, 2101]
      allow:          [7120,  7122,    7149,    2111]
      rows:
        - [60,    0,   0.5.., ..10000, ..11000, 0..1000]
        - [10002, any, any,   ..30,    ..33,    0..3]
        - [any,   any, any,   ..30000, ..33000, 0..3000]

  - received: {objects: {value: 2500, low: 2520, high: 2522}}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}
  - for n in 1..6:
      - lookup-table:
          objects: {source: 30<n>0, number: 30<n>1, repeat: 30<n>2, x-digits: 30<n>3,
                    axis: 30<n>5.01, response: 30<n>5.02+, x: 30<n>6, y: 30<n>7, output: 30<n>8}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767
  - for n in 1..2:
      - logic:
          objects:
            enable: 3300.0<n>
            selected: 3310.0<n>
            output: 3320.0<n>
            table: 3<n+3>01
            combination: 3<n+3>02
            for c in 1..3: {a<c>: 3<n+3>1<c>, b<c>: 3<n+3>2<c>, c<c>: 3<n+3>3<c>}
          tables: lookup-table.1..6
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}
  - for m in 1..4:
      - math:
          objects: {enable: 4000.0<m>, source: 4<m>00, number: 4<m>01,
                    input-low: 4<m>20, input-high: 4<m>22, gain: 4<m>40,
                    operator: 4<m>50, output: 4030.0<m>,
                    output-low: 4021.0<m>, output-high: 4023.0<m>}
          operators: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
                      7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}
  - constants: {objects: {value: 5010}}
  - monitor:
      pin: temperature
      objects: {value: 5001}
      digits: 1
      high:
        objects: {reading: 5040.01, threshold: 5041.01, clear: 5042.01, delay: 5051.01,
                  enable: 5050.01}
        enable-bit: 0
        error: temperature-high
  - monitor:
      pin: supply
      objects: {value: 5000}
      digits: 1
      for side n in high 2, low 3:
        <side>:
          objects: {reading: 5040.0<n>, threshold: 5041.0<n>, clear: 5042.0<n>, delay: 5051.0<n>,
                    enable: 5050.01}
          enable-bit: <n-1>
          error: supply-<side>
  - limits: {channels: 1, allow: {5041: $5042.., 5042: ..$5041}}
  - limits: {channels: 2, allow: {5041: $5042.., 5042: $5042.03..$5041}}
  - limits: {channels: 3, allow: {5041: ..$5042, 5042: $5041..$5042.02}}

# Tables 16 and 17.
sources:
  0: {name: Not Used}
  1: {name: CANopen Message, ports: received.1..14, takes-zero: true}
  2: {name: Input, ports: analog-input.1, takes-zero: true}
  3: {name: Lookup Table, ports: lookup-table.1..6, takes-zero: true}
  4: {name: Logic Block, ports: logic.1..2, takes-zero: true}
  5: {name: Math Function, ports: math.1..4, takes-zero: true}
  6: {name: Constant, ports: constant.1..12, takes-zero: true}
  7: {name: Power Supply, port: supply.1}
  8: {name: Processor Temperature, port: temperature.1}
