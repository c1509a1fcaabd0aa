# Seven universal inputs and five digital ones, three of which also measure frequency and PWM.
version: 1
pins:
  in1: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital], aliases: [ai1]}
  in2: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai2]}
  in3: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital], aliases: [ai3]}
  in4: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai4]}
  in5: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital], aliases: [ai5]}
  in6: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai6]}
  in7: {role: input, kinds: [voltage, current, frequency, duty, digital], aliases: [ai7]}
  in8: {role: input, kinds: [digital, frequency, duty], aliases: [din1]}
  in9: {role: input, kinds: [digital], aliases: [din2]}
  in10: {role: input, kinds: [digital, frequency, duty], aliases: [din3]}
  in11: {role: input, kinds: [digital], aliases: [din4]}
  in12: {role: input, kinds: [digital, frequency, duty], aliases: [din5]}
objects:
  2010: {name: DI Polarity 1 Input Line, type: u8, count: 12, values: {0: normal, 1: inverse, 2: latched}}
  2020: {name: DI Pullup/Down Mode 1 Input Line, type: u8, count: 12, values: {0: disabled, 1: pull-up, 2: pull-down}}
  2030: {name: DI Debounce Filter 1 Input Line, type: u8, count: 12, default: 2, values: {0: off, 1: 111 ns, 2: 1.78 us, 3: 14.22 us}}
  2100: {name: AI Input Range, type: u8, count: 12, range: [0, 1]}
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 12, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, count: 12, range: [0, 3], subs: {01..07: {default: 3}}}
  2103: {name: AI Filter Frequency for ADC, type: u8, count: 12, default: 1, values: {0: off, 1: 50 Hz, 2: 60 Hz, 3: 50 Hz and 60 Hz}}
  2110: {name: AI Error Detect Enable, type: u8, count: 12, default: 1, range: [0, 1]}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 12, subs: {01..08: {default: 100}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms}
  2120: {name: AI Third-Order Filter Power, type: u16, count: 12, default: 10, range: [0, 16]}
  for x n weight in 1 0 120, 2 1 241, 3 2 120, 4 3 0:
    212<x>: {name: AI Third-Order Filter Input Coefficient N<n>, type: i16, count: 12, default: <weight>, range: [-10000, 10000]}
  for x n weight in 5 1 704, 6 2 -164, 7 3 0:
    212<x>: {name: AI Third-Order Filter Output Coefficient N<n>, type: i16, count: 12, default: <weight>, range: [-10000, 10000]}
  5550: {name: Enable Automatic Updates, type: u8, default: 1, range: [0, 1]}
  6020: {name: DI Read State 1 Input Line, type: bool, access: ro, count: 12, pdo: tx}
  6110:
    name: AI Sensor Type
    type: u16
    count: 12
    default: 40
    subs:
      for n in 01, 03, 05:
        <n>: {values: {40: voltage, 50: current, 60: frequency, 10000: PWM, 11000: resistance}}
      for n in 02, 04, 06:
        <n>: {values: {40: voltage, 50: current, 11000: resistance}}
      07: {values: {40: voltage, 50: current, 60: frequency, 10000: PWM}}
      for n in 08, 0A, 0C:
        <n>: {default: 10000, values: {60: frequency, 10000: PWM}}
      for n in 09, 0B:
        <n>: {default: 10000, values: {10000: PWM}}
  6112:
    name: AI Operating Mode
    type: u8
    count: 12
    default: [1, 1, 1, 1, 1, 1, 1, 10, 10, 10, 10, 10]
    values: {0: off, 1: analog, 10: digital, 20: analog and on/off}
    subs: {09: {values: {10: digital}}, 0B: {values: {10: digital}}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 12, range: [0, 4], subs: {01..07: {default: 3}}}
  61A0: {name: AI Filter Type, type: u8, count: 12, values: {0: none, 1: moving average, 2: repeating average, 3: third-order low pass}}
  61A1: {name: AI Filter Constant, type: u16, count: 12, default: 10, range: [1, 1000]}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 12, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 12, subs: {01..07: {default: 500}}}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 12, subs: {01..07: {default: 500}}}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 12, default: 1, subs: {01..07: {default: 4500}}}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 12, default: 1, subs: {01..07: {default: 4500}}}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 12, pdo: tx}
  7148: {name: AI Span Start, type: i16, count: 12, subs: {01..07: {default: 200}}}
  7149: {name: AI Span End, type: i16, count: 12, default: 1, subs: {01..07: {default: 4800}}}
errors:
  input-high: {code: 0xF001, description: 0x20, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x40, behaviour: 3, text: input below its span}
blocks:
  - input:
      pins: [in1..in12]
      objects: {mode: 6112, type: 6110, digits: 2102, pulses-per-revolution: 2101,
                fv-1: 7120, pv-1: 7121, fv-2: 7122, pv-2: 7123,
                field-value: 7100, process-value: 7130, state: 6020}
      modes: {0: off, 1: analog, 10: digital, 20: analog-on-off}
      types: {40: voltage, 50: current, 60: frequency, 10000: pwm, 11000: resistance}
      state-as-source: true
      filter:
        objects: {type: 61A0, constant: 61A1, power: 2120,
                  input-0: 2121, input-1: 2122, input-2: 2123, input-3: 2124,
                  output-1: 2125, output-2: 2126, output-3: 2127}
        types: {0: none, 1: moving-average, 2: repeating-average, 3: third-order}
      digital:
        objects: {pull: 2020, polarity: 2010}
        pulls: {0: none, 1: up, 2: down}
        polarities: {0: normal, 1: inverse, 2: latched}
      span:
        objects: {enable: 2110, start: 7148, end: 7149, hysteresis: 2111, delay: 2112}
        low: input-low
        high: input-high
        channels: [1, 2, 3, 4, 5, 6, 7]

  # Table 6: only voltage and current have a second range.
  - limits:
      when: {6110: [60, 10000, 11000]}
      allow: {2100: 0}
  - reload:
      after: [6110]
      when: {5550: 1}
      match: [6110]
      load: [2100]
      rows:
        - [50, 1]
        - [any, 0]

  # Tables 9 and 10.
  - limits:
      when: {5550: 1}
      allow: {2102: read-only}
  - reload:
      after:
        - 6110
        - 2100
        - {change: 2101, to-or-from: 0, when: {6110: 60}}
        - {change: 6112, to-or-from: 10}
      when: {5550: 1}
      match: [6112, 6110, 2100, 2101]
      load:                          [2102, 7148, 7120,  7122,  7149, 2111, 2020]
      rows:
        - [   10,  any,   any,  any,     0,    0,    0,     1,     1,    0, keep]  # digital
        - [   any, 40,    0,    any,     3,  200,  500,  4500,  4800,  100,    0]  # 5 V
        - [   any, 40,    1,    any,     3,  200,  500,  9500,  9800,  200,    0]  # 10 V
        - [   any, 50,    0,    any,     3,    0,    0, 20000, 21000,  250,    0]  # 0-20 mA
        - [   any, 50,    1,    any,     3, 3000, 4000, 20000, 21000, 1000,    0]  # 4-20 mA
        - [   any, 11000, any,  any,     2,    2,   10, 20000, 25000,    1,    0]  # 250 kOhm
        - [   any, 60,    any,  0,       0,  100,  150, 30000, 32000,    5, keep]  # Hz
        - [   any, 60,    any,  1..,     1,  500, 1000, 30000, 32767,  100, keep]  # RPM
        - [   any, 10000, any,  any,     1,   10,   50,   950,   990,    1, keep]  # PWM
      copy: {6132: 2102, 7121: 7120, 7123: 7122}

  # Table 11, in V, mA, kOhm, Hz, RPM and %.
  - limits:
      allow: {7148: 0..$7120, 7120: $7148..$7122, 7122: $7120..$7149, 7149: $7122..}
  - limits:
      digits: 2102
      match: [6112, 6110, 2100, 2101]
      allow:                       [7148,  7120,   7122,     7149,     2111]
      rows:
        - [   10,  any,   any, any, any,   any,    any,      any,      0..]
        - [   any, 40,    0,   any, any,   any,    ..5,      ..5.5,    0..0.5]
        - [   any, 40,    1,   any, any,   any,    ..10,     ..11,     0..1]
        - [   any, 50,    0,   any, any,   any,    ..20,     ..22,     0..2]
        - [   any, 50,    1,   any, any,   4..,    ..20,     ..22,     0..2]
        - [   any, 11000, any, any, any,   0.02.., ..250,    ..275,    0..25]
        - [   any, 60,    any, 0,   0.1.., 0.5..,  ..50000,  ..55000,  0..5000]
        - [   any, 60,    any, 1.., any,   any,    ..6000,   ..6600,   0..600]
        - [   any, 10000, any, any, any,   any,    ..100,    ..110,    0..10]
