# One speed-sensor input. Sub-index 2 of the fault objects watches the sensor's current.
version: 1
pins:
  in1: {role: input, kinds: [frequency, current]}
objects:
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 1, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, count: 1, range: [0, 3]}
  2103: {name: AI Debounce Filter, type: u8, count: 1, default: 2, values: {0: off, 1: 111 ns, 2: 1.78 us, 3: 14.22 us}}
  2104: {name: AI Pulse Count to Reset Counter, type: u32, count: 1, default: 1000, range: [0, 1000000]}
  2105: {name: AI Pulse Count in Time Window, type: u32, count: 1, default: 500, range: [0, 86400000], unit: ms}
  2106: {name: AI Elapsed Time to Reach Pulse Count, type: u32, count: 1, default: 1000, range: [0, 1000000]}
  2110: {name: AI Error Detect Enable, type: bool, count: 2}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 2, default: [50, 0], subs: {02: {range: [0, 3], unit: mA}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 2, default: 1000, range: [0, 60000], unit: ms}
  5550: {name: Enable Automatic Updates, type: bool, default: 1}
  6110:
    name: AI Sensor Type
    type: u16
    count: 1
    default: 60
    values: {60: frequency, 10000: pulse count, 10001: time window, 10002: pulse window}
  6112: {name: AI Operating Mode, type: u8, count: 1, default: 1, values: {0: off, 1: normal}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 1, range: [0, 3]}
  61A0: {name: AI Filter Type, type: u8, count: 1, values: {0: none, 1: moving average, 2: repeating average}}
  61A1: {name: AI Filter Constant, type: u16, count: 1, default: 10, range: [1, 1000]}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 1, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 1, default: 1}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 1, default: 1}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 1, default: 5000}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 1, default: 5000}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 1, pdo: tx}
  7148: {name: AI Span Start, type: i16, count: 2, default: [0, 5], subs: {02: {range: [0, 30], unit: mA}}}
  7149: {name: AI Span End, type: i16, count: 2, default: [6000, 20], subs: {02: {range: [0, 30], unit: mA}}}
errors:
  input-high: {code: 0xF001, description: 0x10, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x20, behaviour: 3, text: input below its span}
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
        objects: {enable: 2110.02, start: 7148.02, end: 7149.02, hysteresis: 2111.02, delay: 2112.02}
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
