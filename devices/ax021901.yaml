# After the user manual UMAX021901, version 1.1.0, whose sections and tables the comments name.
# docs/devices/ax021901.md lists where this file had to choose between readings.
version: 1
title: Valve controller with 8 inputs and 5 outputs
extends: [family/axiomatic, family/axiomatic-pid]
supply: {min: 7.5 V}

pins:
  for n in 1..6:
    in<n>: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital],
            aliases: [ai<n>]}
  in7: {role: input, kinds: [frequency, digital], aliases: [ai7]}
  in8: {role: input, kinds: [digital], aliases: [di8]}
  for n in 1..4:
    out<n>: {role: power-output, kinds: [current, voltage, duty, digital], aliases: [ao<n>]}
  out5: {role: switch-output, kinds: [digital], aliases: [do5]}

canopen:
  lss: {short-answers: true, stop-while-switching: true}
  groups: {05: [2000..2FFF, 5000..5FFF], 06: 4000..42FF, 07: 4500..47FF, 08: 3000..3FFF}
  objects: {rpdo-timeout-enable: 2610.03, rpdo-timeout-delay: 2612.03}

# Table 34.
errors:
  input-high: {code: 0xF001, description: 0x20, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x40, behaviour: 3, text: input below its span}
  output-load: {code: 0xF002, description: 0x10, behaviour: 5, text: output open or shorted}
  switch-load: {code: 0xF002, description: 0x10, behaviour: 4, text: output open or shorted}
  supply-high: {code: 0x3000, description: 0x20, behaviour: 6, text: supply too high}
  supply-low: {code: 0x3000, description: 0x40, behaviour: 6, text: supply too low}
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}

# 3.2.14 and 3.2.15.
pdos:
  rpdo1:  # 1400, 1600
    {id: [$NODEID+0x200, no-rtr], reserved: true, entries: 4,
     map: [7300.01, 7300.02, 7300.03, 7300.04]}
  rpdo2:  # 1401, 1601
    {id: [$NODEID+0x300, invalid, no-rtr], reserved: true, entries: 5,
     map: [6220.01, 6220.02, 6220.03, 6220.04, 6220.05]}
  rpdo3:  # 1402, 1602
    {id: [$NODEID+0x400, invalid, no-rtr], reserved: true, entries: 4,
     map: [2500.01, 2500.02, 2500.03, 2500.04]}
  rpdo4:  # 1403, 1603
    {id: [$NODEID+0x500, invalid, no-rtr], reserved: true, entries: 4,
     map: [2500.05, 2500.06, 2500.07, 2500.08]}
  rpdo5:  # 1404, 1604
    {id: [$NODEID+0x201, invalid, no-rtr], reserved: true, entries: 4,
     map: [2500.09, 2500.0A, 2500.0B, 2500.0C]}
  rpdo6:  # 1405, 1605
    {id: [$NODEID+0x301, invalid, no-rtr], reserved: true, entries: 4}
  tpdo1:  # 1800, 1A00
    {id: [$NODEID+0x180, no-rtr], reserved: true, entries: 4, timer: 100,
     map: [7100.01, 7100.02, 7100.03, 7100.04]}
  tpdo2:  # 1801, 1A01
    {id: [$NODEID+0x280, no-rtr], reserved: true, entries: 4, timer: 100,
     map: [7100.05, 7100.06, 7100.07, 6020.08]}
  tpdo3:  # 1802, 1A02
    {id: [$NODEID+0x380, no-rtr], reserved: true, entries: 4, timer: 100,
     map: [2370.01, 2370.02, 2370.03, 2370.04]}
  tpdo4:  # 1803, 1A03
    {id: [$NODEID+0x480, invalid, no-rtr], reserved: true, entries: 8,
     map: [6020.01, 6020.02, 6020.03, 6020.04, 6020.05, 6020.06, 6020.07, 6020.08]}
  tpdo5:  # 1804, 1A04
    {id: [$NODEID+0x181, invalid, no-rtr], reserved: true, entries: 4,
     map: [7330.01, 7330.02, 7330.03, 7330.04]}
  tpdo6:  # 1805, 1A05
    {id: [$NODEID+0x281, invalid, no-rtr], reserved: true, entries: 4,
     map: [2460.01, 2460.02, 2460.03, 2460.04]}
  tpdo7:  # 1806, 1A06
    {id: [$NODEID+0x381, invalid, no-rtr], reserved: true, entries: 4, map: [5020]}
  tpdo8:  # 1807, 1A07
    {id: [$NODEID+0x481, invalid, no-rtr], reserved: true, entries: 4}

objects:
  # Communication (3.2), where it differs from the family's.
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

  # Digital inputs (1.2).
  2020:
    name: DI Pullup/Down Mode 1 Input Line
    type: u8
    count: 8
    values: {0: disabled, 1: pull-up, 2: pull-down}
    subs: {01..07: {access: ro}, 08: {default: 1}}
  2030: {name: DI Debounce Filter 1 Input Line, type: u16, count: 8, default: 100,
         range: [1, 10000], unit: ms}
  6020: {name: DI Read State 1 Input Line, type: bool, access: ro, count: 8, pdo: tx}
  6030: {name: DI Polarity 1 Input Line, type: u8, count: 8,
         values: {0: normal, 1: inverse, 2: latched}}

  # Analog inputs (1.3). Sub-index 7 is the magnetic pickup.
  2100: {name: AI Input Range, type: u8, count: 7, default: 2, range: [0, 3],
         subs: {07: {default: 0, range: [0, 2]}}}
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 7, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, access: ro, count: 7, default: 3,
         subs: {07: {default: 2}}}
  2110: {name: AI Error Detect Enable, type: bool, count: 7, default: 1}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 7, default: 100,
         subs: {07: {default: 20}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 7, default: 1000, range: [0, 60000],
         unit: ms}
  2120: {name: AI Third-Order Filter Power, type: u16, count: 7, default: 10, range: [0, 16]}
  for index n weight in 2121 0 120, 2122 1 241, 2123 2 120, 2124 3 0:
    <index>: {name: AI Third-Order Filter Input Coefficient N<n>, type: i16, count: 7,
              default: <weight>, range: [-10000, 10000]}
  for index n weight in 2125 1 704, 2126 2 -164, 2127 3 0:
    <index>: {name: AI Third-Order Filter Output Coefficient N<n>, type: i16, count: 7,
              default: <weight>, range: [-10000, 10000]}
  2600: {name: ADC Filter Frequency, type: u8, default: 1,
         values: {0: off, 1: 50 Hz, 2: 60 Hz, 3: 50 Hz and 60 Hz}}
  6110:
    name: AI Sensor Type
    type: u16
    count: 7
    default: 40
    values: {40: voltage, 50: current, 60: frequency, 100: resistance, 10000: PWM}
    subs: {07: {access: ro, default: 60, values: {60: frequency}}}
  6112: {name: AI Operating Mode, type: u8, count: 7, default: 1,
         values: {0: off, 1: analog, 10: digital, 20: analog and on/off}}
  6132: {name: AI Decimal Digits PV, type: u8, count: 7, default: 3, range: [0, 4],
         subs: {07: {default: 2}}}
  61A0: {name: AI Filter Type, type: u8, count: 7,
         values: {0: none, 1: moving average, 2: repeating average, 3: third-order low pass}}
  61A1: {name: AI Filter Constant, type: u16, count: 7, default: 10, range: [1, 1000]}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 7, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 7, default: 500, subs: {07: {default: 100}}}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 7, default: 500, subs: {07: {default: 100}}}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 7, default: 4500,
         subs: {07: {default: 5000}}}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 7, default: 4500,
         subs: {07: {default: 5000}}}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 7, pdo: tx}
  7148: {name: AI Input Span Start, type: i16, count: 7, default: 200, subs: {07: {default: 10}}}
  7149: {name: AI Input Span End, type: i16, count: 7, default: 4800, subs: {07: {default: 5500}}}

  # Digital outputs (1.4). Sub-index 5 is DO5.
  2220: {name: DO Hotshot Current, type: i16, count: 5, default: 2000,
         subs: {05: {access: ro, default: 1}}}
  2221: {name: DO Hold Current, type: i16, count: 5, default: 500,
         subs: {05: {access: ro, default: 0}}}
  2222: {name: DO Hotshot Time, type: u16, count: 5, default: 1000, range: [0, 60000], unit: ms,
         subs: {05: {access: ro, default: 0}}}
  2223: {name: DO Blink Rate, type: u16, count: 5, default: 500, range: [0, 60000], unit: ms}
  6220: {name: DO Write State, type: bool, count: 5, pdo: both}
  6240: {name: DO Polarity, type: u8, count: 5,
         values: {0: normal, 1: inverse, 2: latched, 3: blinking}}
  6250: {name: DO Fault Mode, type: u8, count: 5, default: 1,
         values: {0: keep last state, 1: fault state}}
  6260: {name: DO Fault State, type: bool, count: 5, default: 1}

  # Analog outputs (1.5).
  2300: {name: AO Override Field Value, type: i16, count: 4, default: 2000}
  2310: {name: AO Error Detect Enable, type: bool, count: 4, default: 1}
  2311: {name: AO Error Clear Hysteresis, type: i16, count: 4, default: 100, range: [0, 32767]}
  2312: {name: AO Error Reaction Delay, type: u16, count: 4, default: 1000, range: [0, 60000],
         unit: ms}
  2320: {name: AO Dither Frequency, type: u16, count: 4, default: 200, range: [50, 400], unit: Hz}
  2321: {name: AO Dither Amplitude, type: u16, count: 4, range: [0, 500], unit: mA}
  2330: {name: AO Ramp Up, type: u16, count: 4, default: 1000, range: [0, 60000], unit: ms}
  2331: {name: AO Ramp Down, type: u16, count: 4, default: 1000, range: [0, 60000], unit: ms}
  2340: {name: AO Control Input Source, type: u8, count: 5, default: [2, 2, 2, 2, 4],
         range: [0, 13], subs: {05: {range: [0, 14]}}}
  2341: {name: AO Control Input Number, type: u8, count: 5, default: [1, 2, 3, 4, 8]}
  2342: {name: AO Control Response, type: u8, count: 5, subs: {05: {access: ro}},
         values: {0: single output profile, 1: off below scaling 1, 2: off above scaling 2}}
  2350: {name: AO Enable Input Source, type: u8, count: 5, range: [0, 13]}
  2351: {name: AO Enable Input Number, type: u8, count: 5, default: [1, 2, 3, 4, 1]}
  2352:
    name: AO Enable Response
    type: u8
    count: 5
    default: [1, 1, 1, 1, 4]
    values: {0: enable when on, 1: disable when on}
    subs:
      05:
        values: {0: control or enable input, 1: control and enable input, 2: with AO1 or AO2,
                 3: with AO3 or AO4, 4: with any AO}
  2360: {name: AO Override Input Source, type: u8, count: 4, range: [0, 13]}
  2361: {name: AO Override Input Number, type: u8, count: 4, default: [1, 2, 3, 4]}
  2362: {name: AO Override Response, type: u8, count: 4, values: {0: when on, 1: when off}}
  2370: {name: AO Feedback Field Value, type: i16, count: 4, access: ro, pdo: tx}
  2382: {name: AO Current PID Proportional Gain, type: f32, count: 4, default: 0.75}
  2383: {name: AO Current PID Integral Time, type: f32, count: 4, default: 0.05}
  2384: {name: AO Current PID Derivative Time, type: f32, count: 4, default: 0.0001}
  6302: {name: AO Decimal Digits PV, type: u8, count: 4, default: 3, range: [0, 4]}
  6310: {name: AO Output Type, type: u16, count: 4, default: 20,
         values: {0: disabled, 10: voltage, 20: current, 40: PWM, 1000: on/off, 1020: hotshot}}
  6332: {name: AO Decimal Digits FV, type: u8, count: 4, range: [0, 4]}
  6340: {name: AO Fault Mode, type: u8, count: 4, default: 1,
         values: {0: keep last value, 1: fault value}}
  7300: {name: AO Output Process Value, type: i16, count: 4, pdo: both}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 4, default: 500}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 4}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 4, default: 4500}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 4, default: 1500}
  7330: {name: AO Output Field Value, type: i16, count: 4, access: ro, pdo: tx}
  7341: {name: AO Fault Field Value, type: i16, count: 4, default: 500}

  # PID loops (1.6), beyond what the family has.
  2453: {range: [0, 13]}
  2455: {range: [0, 13]}
  7454: {range: [1, 32767]}

  # Lookup tables (1.7).
  ? &tables
    for n source number x_digits y_digits response x    y    output in
        1 3010   3011   3012     3013     3014     3015 3016 3017,
        2 3020   3021   3022     3023     3024     3025 3026 3027,
        3 3030   3031   3032     3033     3034     3035 3036 3037,
        4 3040   3041   3042     3043     3044     3045 3046 3047,
        5 3050   3051   3052     3053     3054     3055 3056 3057,
        6 3060   3061   3062     3063     3064     3065 3066 3067
  :
    <source>: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 13]}
    <number>: {name: LT<n> Input X-Axis Number, type: u8}
    <x_digits>: {name: LT<n> X-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    <y_digits>: {name: LT<n> Y-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    <response>:
      {name: LT<n> Point Response, type: u8, count: 11, default: 1,
       values: {0: ignore, 1: ramp to, 2: jump to},
       subs: {01: {name: LT<n> X-Axis Type, default: 0, values: {0: data, 1: time}}}}
    <x>: {name: LT<n> Point X-Axis PV, type: i32, count: 11, range: [-32768, 86400000],
          default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    <y>: {name: LT<n> Point Y-Axis PV, type: i16, count: 11,
          default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    <output>: {name: LT<n> Output Y-Axis PV, type: i16, access: ro, pdo: tx}

  # Logic blocks (1.8).
  4000: {name: Logic Block Enable, type: bool, count: 2}
  4010: {name: Logic Block Selected Table, type: u8, count: 2, access: ro, pdo: tx}
  4020: {name: Logic Block Output PV, type: i16, count: 2, access: ro, pdo: tx, unit: 0.1 %}
  ? &logic
    for n t tables operator a1   a2   a3   b1   b2   b3   c1   c2   c3 in
        1 1 4101   4102     4111 4112 4113 4121 4122 4123 4131 4132 4133,
        2 4 4201   4202     4211 4212 4213 4221 4222 4223 4231 4232 4233
  :
    <tables>: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 6],
               default: [<t>, <t+1>, <t+2>]}
    <operator>:
      {name: LB<n> Function Logical Operator, type: u8, count: 3, default: [1, 1, 0],
       values: {0: default table, 1: 1 and 2 and 3, 2: 1 or 2 or 3, 3: (1 and 2) or 3,
                4: (1 or 2) and 3}}
    for letter first second third in A <a1> <a2> <a3>, B <b1> <b2> <b3>, C <c1> <c2> <c3>:
      for c index in 1 <first>, 2 <second>, 3 <third>:
        <index>:
          name: LB<n> Function <letter> Condition <c>
          type: u8
          subs:
            01: {name: Argument 1 Source, default: 1, range: [0, 13]}
            02: {name: Argument 1 Number, default: 6}
            03: {name: Argument 2 Source, default: 5, range: [0, 13]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  # Math blocks (1.9).
  4500: {name: Math Function Enable, type: bool, count: 2}
  4521: {name: Math Output Scaling 1 PV, type: i16, count: 2}
  4523: {name: Math Output Scaling 2 PV, type: i16, count: 2, default: 10000}
  4530: {name: Math Output Process Value, type: i16, count: 2, access: ro, pdo: tx}
  4532: {name: Math Output Decimal Digits PV, type: u8, count: 2, default: 2, range: [0, 4]}
  ? &math
    for m source number digits low  high gain operator in
        1 4600   4601   4602   4620 4622 4640 4650,
        2 4700   4701   4702   4720 4722 4740 4750
  :
    <source>: {name: Math <m> Input Source, type: u8, count: 4, range: [0, 13]}
    <number>: {name: Math <m> Input Number, type: u8, count: 4}
    <digits>: {name: Math <m> Input Decimal Digits FV, type: u8, count: 4, default: 2,
               range: [0, 4]}
    <low>: {name: Math <m> Input Scaling 1 FV, type: i16, count: 4}
    <high>: {name: Math <m> Input Scaling 2 FV, type: i16, count: 4, default: 10000}
    <gain>: {name: Math <m> Input Gain, type: i8, count: 4, default: 100, range: [-100, 100]}
    <operator>:
      name: Math <m> Operator
      type: u8
      count: 4
      default: 9
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}
      subs: {01: {name: Math <m> Null Operator, access: ro, default: 0, values: {0: not used}}}

  # Received values, constants and diagnostics (1.10).
  2500: {name: EC Extra Received Process Value, type: i16, count: 12, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 12, default: 1, range: [0, 4]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 12}
  2522: {name: EC Scaling 2 PV, type: i16, count: 12, default: 1000}
  5010:
    name: Constant Field Value
    type: f32
    count: 12
    default: [0, 1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
    subs: {01: {name: Constant False, access: ro}, 02: {name: Constant True, access: ro}}
  2601: {name: Power Supply Set Undervoltage, type: u16, default: 90, range: [60, 600], unit: 0.1 V}
  2602: {name: Power Supply Set Overvoltage, type: u16, default: 300, range: [60, 600], unit: 0.1 V}
  2610:
    name: ED Error Detect Enable
    type: bool
    count: 3
    default: 1
    subs:
      01: {name: Power Supply Error Detect Enable}
      02: {name: DO5 Error Detect Enable}
      03: {name: RPDO Timeout Error Detect Enable}
  2611:
    name: ED Error Clear Hysteresis
    type: i16
    count: 3
    subs:
      01: {name: Power Supply Error Clear Hysteresis, default: 15, range: [5, 50], unit: 0.1 V}
      02: {name: DO5 Error Clear Hysteresis, access: ro}
      03: {name: RPDO Timeout Error Clear Hysteresis, access: ro}
  2612:
    name: ED Error Reaction Delay
    type: u16
    count: 3
    default: 1000
    range: [0, 60000]
    unit: ms
    subs:
      01: {name: Power Supply Error Reaction Delay}
      02: {name: DO5 Error Reaction Delay}
      03: {name: RPDO Timeout Error Reaction Delay}
  5020: {name: Power Supply Field Value, type: f32, access: ro, pdo: tx, unit: V}

blocks:
  - input:
      pins: [in1..in8]
      objects: {mode: 6112, type: 6110, digits: 2102, pulses-per-revolution: 2101,
                fv1: 7120, pv1: 7121, fv2: 7122, pv2: 7123,
                field-value: 7100, process-value: 7130, state: 6020}
      modes: {0: off, 1: analog, 10: digital, 20: analog-on-off}
      types: {40: voltage, 50: current, 60: frequency, 100: resistance, 10000: pwm}
      filter:
        objects: {type: 61A0, constant: 61A1, power: 2120,
                  input0: 2121, input1: 2122, input2: 2123, input3: 2124,
                  output1: 2125, output2: 2126, output3: 2127}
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

  # Tables 8 and 9. 6110h and 2100h are saved in different groups, so a range can be too high.
  - reload:
      after:
        - 6110
        - 2100
        - {change: 2101, to-or-from: 0, when: {6110: 60}}
        - {change: 6112, to-or-from: 10}
      match: [6110, 2100, 2101]
      load:                    [2102, 7148, 7120,  7122,  7149, 2111]
      rows:
        - [  40,    0,    any,     3,   50,  100,  1000,  1050,   25]  # 1 V
        - [  40,    1,    any,     3,  100,  250,  2500,  2600,   50]  # 2.5 V
        - [  40,    2,    any,     3,  200,  500,  4500,  4800,  100]  # 5 V
        - [  40,    3,    any,     3,  200,  500,  9500,  9800,  200]  # 10 V
        - [  50,    0,    any,     3,    0,    0, 20000, 20000,  250]  # 0-20 mA
        - [  50,    1..,  any,     3, 1000, 4000, 20000, 21000,  250]  # 4-20 mA
        - [  100,   any,  any,     2,    2,   10, 20000, 25000,    1]  # 250 kOhm
        - [  60,    0,    0,       2,  100,  500,  5000,  5500,   20]  # 50 Hz
        - [  60,    1,    0,       1,   50,  100, 10000, 11000,   50]  # 1 kHz
        - [  60,    2..,  0,       0,   50,  100, 10000, 10500,   10]  # 10 kHz
        - [  60,    any,  1..,     1,  500, 1000, 30000, 32767,  100]  # RPM
        - [  10000, any,  any,     1,   10,   50,   950,   990,   10]  # PWM
      copy: {6132: 2102, 7121: 7120, 7123: 7122}
  # The outputs that an input controls follow its type and range, but not its mode.
  - reload:
      after: [6110, 2100, {change: 2101, to-or-from: 0, when: {6110: 60}}]
      others:
        - {channels: 1..6, where: {2340: 2, 2341: $channel},
           copy: {6302: 2102, 7320: 7120, 7322: 7122}}
        - {channels: 7, where: {2340: 3}, copy: {6302: 2102, 7320: 7120, 7322: 7122}}
  # The row of a digital input comes last, so that it does not reach the outputs.
  - reload:
      after: [6110, 2100, {change: 2101, to-or-from: 0, when: {6110: 60}}, 6112]
      when: {6112: 10}
      load: {2102: 0, 7148: 0, 7120: 0, 7122: 1, 7149: 1, 2111: 0}
      copy: {6132: 2102, 7121: 7120, 7123: 7122}

  # Table 10: the order of the points, then their bounds in V, mA, kOhm, Hz, RPM and %.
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
        - [   any, 50,    1.., any, 0..,    4..,   ..20,     ..22,     0..2]
        - [   any, 100,   any, any, 0.02.., any,   ..250,    ..275,    0..25]
        - [   any, 60,    0,   0,   0.1..,  0.5.., ..50,     ..55,     0..5]
        - [   any, 60,    1,   0,   5..,    10..,  ..1000,   ..1100,   0..100]
        - [   any, 60,    2.., 0,   50..,   100.., ..10000,  ..11000,  0..1000]
        - [   any, 60,    any, 1.., 0..,    any,   any,      any,      0..327.6]
        - [   any, 10000, any, any, 0..,    any,   ..100,    ..110,    0..10]

  - output:
      pins: [out1..out5]
      objects: {
        type: 6310, digits: 6332, target: 7330, feedback: 2370, command: 7300, command-state: 6220,
        control-source: 2340, control-number: 2341, control-response: 2342,
        enable-source: 2350, enable-number: 2351, enable-response: 2352,
        override-source: 2360, override-number: 2361, override-response: 2362, override-value: 2300,
        fault-mode: 6340, fault-value: 7341, fault-state-mode: 6250, fault-state: 6260,
        pv1: 7320, fv1: 7321, pv2: 7322, fv2: 7323, ramp-up: 2330, ramp-down: 2331,
        dither-frequency: 2320, dither-amplitude: 2321, pwm-frequency: 2320,
        polarity: 6240, blink-time: 2223,
        hotshot-current: 2220, hold-current: 2221, hotshot-time: 2222}
      types: {0: disabled, 10: voltage, 20: current, 40: pwm, 1000: on-off, 1020: hotshot}
      control-responses: {0: single, 1: off-below, 2: off-above}
      enable-responses: {0: on-else-shut, 1: off-else-shut}
      override-responses: {0: when-on, 1: when-off}
      fault-modes: {0: hold, 1: preset}
      polarities: {0: normal, 1: inverse, 2: latched, 3: blinking}
      counts: {voltage: 1 V, current: 1 mA, pwm: 1 %}
      full-scale: {voltage: 70 V, current: 2.5 A, pwm: 100 %}
      pwm: {frequency: 25 kHz, banks: [out1..out4], fixed-by: [disabled, voltage, current, hotshot],
            shared: true, at-reset: true}
      auxiliary:
        pin: out5
        responses: {0: either-input, 1: both-inputs, 2: [out1, out2], 3: [out3, out4],
                    4: [out1..out4]}
      timeout-is-error: true
  - limits:
      allow: {7320: ..$7322-1, 7322: $7320+1.., 2220: $2221.., 2221: ..$2220}
  - load-fault:
      pins: [out1..out4]
      objects: {detect: 2310, tolerance: 2311, delay: 2312, type: 6310, target: 7330,
                feedback: 2370, fv1: 7321, fv2: 7323}
      watched-type: 20
      most-tolerance: 10 %
      error: output-load
      channels: [0x01, 0x02, 0x04, 0x08]
  - load-fault:
      pins: out5
      objects: {detect: 2610.02, delay: 2612.02}
      error: switch-load
      channels: 0x10

  # PID times, in seconds (3.3.32-34). An integral time of 0 leaves the term out.
  - limits: {digits: 6459, allow: {7452: ..1000, 7454: 0.001..1000, 7456: 0.001..1000}}
  - limits: {digits: 6459, allow: {7452: [0, 0.001..]}}

  # Logic runs in file order: the family's PID loops, then tables, logic and math.
  - received: {objects: {value: 2500, low: 2520, high: 2522}, timeout-error: true}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}
  - ? *tables
    :
      - lookup-table:
          objects: {source: <source>, number: <number>, x-digits: <x_digits>,
                    axis: <response>.01, response: <response>.02+, x: <x>, y: <y>, output: <output>}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767
  - ? *logic
    :
      - logic:
          objects: {enable: 4000.0<n>, selected: 4010.0<n>, output: 4020.0<n>,
                    table: <tables>, combination: <operator>,
                    a1: <a1>, a2: <a2>, a3: <a3>, b1: <b1>, b2: <b2>, b3: <b3>,
                    c1: <c1>, c2: <c2>, c3: <c3>}
          tables: lookup-table.1..6
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}
  - ? *math
    :
      - math:
          objects: {enable: 4500.0<m>, source: <source>, number: <number>,
                    input-low: <low>, input-high: <high>, gain: <gain>,
                    operator: <operator>.02+, output: 4530.0<m>,
                    output-low: 4521.0<m>, output-high: 4523.0<m>}
          operators: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
                      7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}
          needs: 2
  - constants: {objects: {value: 5010}}
  - monitor:
      pin: supply
      objects: {value: 5020}
      digits: 1
      limits: thresholds
      for side threshold in low 2601, high 2602:
        <side>:
          objects: {threshold: <threshold>, enable: 2610.01, hysteresis: 2611.01, delay: 2612.01}
          error: supply-<side>
  - limits: {allow: {2601: ..$2602, 2602: $2601..}}
  - fault-indicator: {}

# Tables 15 and 16.
sources:
  0: {name: Not Used}
  1: {name: CANopen Message, ports: [output-command.1..5, received.1..12]}
  2: {name: Analog Input, ports: analog-input.1..6}
  3: {name: Magnetic Pickup Input, port: analog-input.7}
  4: {name: Digital Input, ports: digital-input.1..8}
  5: {name: Constant, ports: constant.1..12}
  6: {name: PID Control, ports: pid.1..4}
  7: {name: Lookup Table, ports: lookup-table.1..6}
  8: {name: Logic Block, ports: logic.1..2}
  9: {name: Math Function, ports: math.1..2}
  10: {name: Output Commanded Value, ports: output-target.1..4}
  11: {name: Output Feedback, ports: output-feedback.1..4}
  12: {name: Power Supply, port: supply.1}
  13: {name: Logic Selected Table, ports: logic-selection.1..2}
  14: {name: Fault Detected, port: fault.1}
