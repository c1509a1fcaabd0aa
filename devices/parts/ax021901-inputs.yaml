# Six universal inputs, a magnetic pickup and a digital input.
version: 1
pins:
  for n in 1..6:
    in<n>: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital], aliases: [ai<n>]}
  in7: {role: input, kinds: [frequency, digital], aliases: [ai7]}
  in8: {role: input, kinds: [digital], aliases: [di8]}
objects:
  2020:
    name: DI Pullup/Down Mode 1 Input Line
    type: u8
    count: 8
    values: {0: disabled, 1: pull-up, 2: pull-down}
    subs: {01..07: {access: ro}, 08: {default: 1}}
  2030: {name: DI Debounce Filter 1 Input Line, type: u16, count: 8, default: 100, range: [1, 10000], unit: ms}
  2100: {name: AI Input Range, type: u8, count: 7, default: 2, range: [0, 3], subs: {07: {default: 0, range: [0, 2]}}}
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 7, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, access: ro, count: 7, default: 3, subs: {07: {default: 2}}}
  2110: {name: AI Error Detect Enable, type: bool, count: 7, default: 1}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 7, default: 100, subs: {07: {default: 20}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 7, default: 1000, range: [0, 60000], unit: ms}
  2120: {name: AI Third-Order Filter Power, type: u16, count: 7, default: 10, range: [0, 16]}
  for x n weight in 1 0 120, 2 1 241, 3 2 120, 4 3 0:
    212<x>: {name: AI Third-Order Filter Input Coefficient N<n>, type: i16, count: 7, default: <weight>, range: [-10000, 10000]}
  for x n weight in 5 1 704, 6 2 -164, 7 3 0:
    212<x>: {name: AI Third-Order Filter Output Coefficient N<n>, type: i16, count: 7, default: <weight>, range: [-10000, 10000]}
  2600: {name: ADC Filter Frequency, type: u8, default: 1, values: {0: off, 1: 50 Hz, 2: 60 Hz, 3: 50 Hz and 60 Hz}}
  6020: {name: DI Read State 1 Input Line, type: bool, access: ro, count: 8, pdo: tx}
  6030: {name: DI Polarity 1 Input Line, type: u8, count: 8, values: {0: normal, 1: inverse, 2: latched}}
  6110:
    name: AI Sensor Type
    type: u16
    count: 7
    default: 40
    values: {40: voltage, 50: current, 60: frequency, 100: resistance, 10000: PWM}
    subs: {07: {access: ro, default: 60, values: {60: frequency}}}
  6112: {name: AI Operating Mode, type: u8, count: 7, default: 1, values: {0: off, 1: analog, 10: digital, 20: analog and on/off}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 7, default: 3, range: [0, 4], subs: {07: {default: 2}}}
  61A0: {name: AI Filter Type, type: u8, count: 7, values: {0: none, 1: moving average, 2: repeating average, 3: third-order low pass}}
  61A1: {name: AI Filter Constant, type: u16, count: 7, default: 10, range: [1, 1000]}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 7, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 7, default: 500, subs: {07: {default: 100}}}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 7, default: 500, subs: {07: {default: 100}}}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 7, default: 4500, subs: {07: {default: 5000}}}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 7, default: 4500, subs: {07: {default: 5000}}}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 7, pdo: tx}
  7148: {name: AI Input Span Start, type: i16, count: 7, default: 200, subs: {07: {default: 10}}}
  7149: {name: AI Input Span End, type: i16, count: 7, default: 4800, subs: {07: {default: 5500}}}
errors:
  input-high: {code: 0xF001, description: 0x20, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x40, behaviour: 3, text: input below its span}
blocks:
  - input:
      pins: [in1..in8]
      objects: {mode: 6112, type: 6110, digits: 2102, pulses-per-revolution: 2101,
                fv-1: 7120, pv-1: 7121, fv-2: 7122, pv-2: 7123,
                field-value: 7100, process-value: 7130, state: 6020}
      modes: {0: off, 1: analog, 10: digital, 20: analog-on-off}
      types: {40: voltage, 50: current, 60: frequency, 100: resistance, 10000: pwm}
      filter:
        objects: {type: 61A0, constant: 61A1, power: 2120,
                  input-0: 2121, input-1: 2122, input-2: 2123, input-3: 2124,
                  output-1: 2125, output-2: 2126, output-3: 2127}
        types: {0: none, 1: moving-average, 2: repeating-average, 3: third-order}
        third-order-samples: 10
      digital:
        objects: {pull: 2020, debounce: 2030, polarity: 6030}
        pulls: {0: none, 1: up, 2: down}
        polarities: {0: normal, 1: inverse, 2: latched}
      span:
        objects: {enable: 2110, start: 7148, end: 7149, hysteresis: 2111, delay: 2112}
        low: input-low
        high: input-high
        channels: [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40]

  # Table 5: each type's ranges, and the one that it starts in.
  - limits:
      match: [6110]
      allow: [2100]
      rows:
        - [[50, 10000], [0, 1]]
        - [60, [0, 1, 2]]
        - [100, 0]
  - reload:
      after: [6110]
      match: [6110]
      load: [2100]
      rows:
        - [[40, 60], 2]
        - [50, 1]
        - [any, 0]

  # Tables 8 and 9.
  - reload:
      after:
        - 6110
        - 2100
        - {change: 2101, to-or-from: 0, when: {6110: 60}}
        - {change: 6112, to-or-from: 10}
      match: [6112, 6110, 2100, 2101]
      load:                          [2102, 7148, 7120,  7122,  7149, 2111]
      rows:
        - [   10,  any,   any,  any,     0,    0,    0,     1,     1,    0]  # digital
        - [   any, 40,    0,    any,     3,   50,  100,  1000,  1050,   25]  # 1 V
        - [   any, 40,    1,    any,     3,  100,  250,  2500,  2600,   50]  # 2.5 V
        - [   any, 40,    2,    any,     3,  200,  500,  4500,  4800,  100]  # 5 V
        - [   any, 40,    3,    any,     3,  200,  500,  9500,  9800,  200]  # 10 V
        - [   any, 50,    0,    any,     3,    0,    0, 20000, 20000,  250]  # 0-20 mA
        - [   any, 50,    1,    any,     3, 1000, 4000, 20000, 21000,  250]  # 4-20 mA
        - [   any, 100,   any,  any,     2,    2,   10, 20000, 25000,    1]  # 250 kOhm
        - [   any, 60,    0,    0,       2,  100,  500,  5000,  5500,   20]  # 50 Hz
        - [   any, 60,    1,    0,       1,   50,  100, 10000, 11000,   50]  # 1 kHz
        - [   any, 60,    2,    0,       0,   50,  100, 10000, 10500,   10]  # 10 kHz
        - [   any, 60,    any,  1..,     1,  500, 1000, 30000, 32767,  100]  # RPM
        - [   any, 10000, any,  any,     1,   10,   50,   950,   990,   10]  # PWM
      copy: {6132: 2102, 7121: 7120, 7123: 7122}
  # The outputs that an input controls follow its type and range, but not its mode.
  - reload:
      after: [6110, 2100, {change: 2101, to-or-from: 0, when: {6110: 60}}]
      others:
        - {channels: 1..6, where: {2340: 2, 2341: $channel}, copy: {6302: 2102, 7320: 7120, 7322: 7122}}
        - {channels: 7, where: {2340: 3}, copy: {6302: 2102, 7320: 7120, 7322: 7122}}

  # Table 10, in V, mA, kOhm, Hz, RPM and %.
  - limits:
      allow: {7148: ..$7120, 7120: $7148..$7122, 7122: $7120..$7149, 7149: $7122..}
  - limits:
      digits: 2102
      match: [6112, 6110, 2100, 2101]
      allow:                       [7148,   7120,  7122,     7149,     2111]
      rows:
        - [   10,  any,   any, any, 0..,    any,   any,      any,      0..]
        - [   any, 40,    0,   any, 0..,    any,   ..1,      ..1.1,    0..0.1]
        - [   any, 40,    1,   any, 0..,    any,   ..2.5,    ..2.75,   0..0.25]
        - [   any, 40,    2,   any, 0..,    any,   ..5,      ..5.5,    0..0.5]
        - [   any, 40,    3,   any, 0..,    any,   ..10,     ..11,     0..1]
        - [   any, 50,    0,   any, 0..,    any,   ..20,     ..22,     0..2]
        - [   any, 50,    1,   any, 0..,    4..,   ..20,     ..22,     0..2]
        - [   any, 100,   any, any, 0.02.., any,   ..250,    ..275,    0..25]
        - [   any, 60,    0,   0,   0.1..,  0.5.., ..50,     ..55,     0..5]
        - [   any, 60,    1,   0,   5..,    10..,  ..1000,   ..1100,   0..100]
        - [   any, 60,    2,   0,   50..,   100.., ..10000,  ..11000,  0..1000]
        - [   any, 60,    any, 1.., 0..,    any,   any,      any,      0..327.6]
        - [   any, 10000, any, any, 0..,    any,   ..100,    ..110,    0..10]
