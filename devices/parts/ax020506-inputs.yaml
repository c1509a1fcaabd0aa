# The four analog and two pulse inputs of the ax020506.
version: 1

pins:
  for n in 1..4:
    in<n>: {role: input, kinds: [voltage, current, digital], aliases: [ain<n>, din<n>]}
  for n in 5..6:
    in<n>: {role: input, kinds: [duty, frequency, digital], aliases: [fin<n-4>, din<n>]}

errors:
  input-low: {code: 0xFF00, description: 0x01, behaviour: 3, text: input below its range}
  input-high: {code: 0xFF01, description: 0x01, behaviour: 3, text: input above its range}

objects:
  2000: {name: DI Level 8 Input Lines, type: u8, count: 1, default: 0x3F}
  6000: {name: DI Read State 8 Input Lines, type: u8, count: 1, access: ro, pdo: tx}
  6002: {name: DI Polarity 8 Input Lines, type: u8, count: 1}

  # Levels in the unit of the field value: mV or uA on inputs 1 to 4, 0.01 % or Hz on 5 and 6.
  2001: {name: DI Low Threshold, type: u16, count: 6, default: 1500, subs: {05..06: {default: 2500}}}
  2002: {name: DI High Threshold, type: u16, count: 6, default: 3500, subs: {05..06: {default: 7500}}}
  2010: {name: AI Error Minimum, type: u16, count: 6, default: 200, subs: {05..06: {default: 100}}}
  2020: {name: AI Minimum, type: u16, count: 6, default: 500}
  2030: {name: AI Breakpoint Minimum, type: u16, count: 6, default: 1400, subs: {05..06: {default: 2500}}}
  2040: {name: AI Deadband Minimum, type: u16, count: 6, default: 2300, subs: {05..06: {default: 4500}}}
  2050: {name: AI Deadband Maximum, type: u16, count: 6, default: 2700, subs: {05..06: {default: 5500}}}
  2060: {name: AI Breakpoint Maximum, type: u16, count: 6, default: 3600, subs: {05..06: {default: 7500}}}
  2070: {name: AI Maximum, type: u16, count: 6, default: 4500, subs: {05..06: {default: 9500}}}
  2080: {name: AI Error Maximum, type: u16, count: 6, default: 4800, subs: {05..06: {default: 9900}}}

  2090: {name: AI Frequency Measuring Window, type: u16, count: 2, default: 1000, range: [10, 10000],
         unit: ms, pdo: both}
  20A0: {name: AI Enable Error Checking 8 Input Lines, type: u8, count: 1}
  20B0: {name: AI Error Response Delay, type: u16, count: 6, default: 1000, range: [0, 10000], unit: ms}
  6110:
    name: AI Sensor Type
    type: u16
    count: 6
    default: 40
    values: {40: 0-5 V, 42: 0-10 V, 51: 4-20 mA, 52: 0-20 mA}
    subs:
      05..06: {default: 10000, values: {60: frequency, 10000: PWM}}
  6112:
    name: AI Operating Mode
    type: u8
    count: 6
    default: 1
    values: {0: not used, 1: normal, 10: digital, 20: on/off by thresholds}
  6125: {name: AI Autozero, type: u32, count: 6, access: wo, default: 0x6F72657A,
         values: {0x6F72657A: zero}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 6, range: [0, 9]}
  61A0: {name: AI Filter Type, type: u8, count: 6,
         values: {0: none, 1: moving average, 2: repeating average}}
  61A1: {name: AI Filter Constant, type: u8, count: 6, default: 1}
  7100: {name: AI Input Field Value, type: i16, count: 6, access: ro, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 6}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 6}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 6}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 6}
  7124: {name: AI Input Offset, type: i16, count: 6}
  7130: {name: AI Input Process Value, type: i16, count: 6, access: ro, pdo: tx}

blocks:
  - sampled-input:
      pins: in1..in6
      period: 10 ms
      objects: {mode: 6112, type: 6110, window: 2090, field-value: 7100, process-value: 7130,
                fv1: 7120, pv1: 7121, fv2: 7122, pv2: 7123, offset: 7124, autozero: 6125,
                low-threshold: 2001, high-threshold: 2002, active-high-bits: 2000,
                invert-bits: 6002, state-bits: 6000, span-bits: 20A0}
      modes: {0: off, 1: analog, 10: digital, 20: analog-on-off}
      types:
        40: {voltage: 5 V}
        42: {voltage: 10 V}
        51: {current: 20 mA}
        52: {current: 20 mA}
        60: {frequency: 10 kHz}
        10000: {pwm: 100 %}
      filter:
        objects: {type: 61A0, constant: 61A1}
        types: {0: none, 1: moving-average, 2: repeating-average}
      span:
        objects: {start: 2010, end: 2080, delay: 20B0}
        low: input-low
        high: input-high
        channels: [1, 2, 3, 4, 5, 6]
  - limits:
      allow: {2001: ..$2002, 2010: ..$2020, 2020: $2010..$2030, 2030: $2020..$2040,
              2040: $2030..$2050, 2050: $2040..$2060, 2060: $2050..$2070, 2070: $2060..$2080}
  - limits:
      match: [6110]
      allow:                [2002,         2080]
      rows:
        - [40,              $2001..5000,  $2070..5000]
        - [[42, 60, 10000], $2001..10000, $2070..10000]
        - [51..52,          $2001..20000, $2070..20000]
