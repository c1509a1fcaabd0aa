# Axiomatic AX020411, after user manual UMAX020411A, whose sections and tables the comments name.
# docs/devices/ax020411.md lists the rulings.
version: 1
title: Valve controller, 12 inputs and 12 outputs
extends: [family/axiomatic, family/axiomatic-pid]
supply: {min: 4 V}

pins:
  in1: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital],
        aliases: [ai1]}
  in2: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai2]}
  in3: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital],
        aliases: [ai3]}
  in4: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai4]}
  in5: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital],
        aliases: [ai5]}
  in6: {role: input, kinds: [voltage, current, resistance, digital], aliases: [ai6]}
  in7: {role: input, kinds: [voltage, current, frequency, duty, digital], aliases: [ai7]}
  in8: {role: input, kinds: [digital, frequency, duty], aliases: [din1]}
  in9: {role: input, kinds: [digital], aliases: [din2]}
  in10: {role: input, kinds: [digital, frequency, duty], aliases: [din3]}
  in11: {role: input, kinds: [digital], aliases: [din4]}
  in12: {role: input, kinds: [digital, frequency, duty], aliases: [din5]}
  for n in 1..8:
    out<n>: {role: power-output, kinds: [current, voltage, duty, digital], aliases: [ao<n>]}
  for n in 1..4:
    out<n+8>: {role: switch-output, kinds: [digital], aliases: [dout<n>]}

canopen:
  lss: {short-answers: true}
  objects: {stored-bit-rate: 5B50, stored-node-id: 5B51}

# Table 33.
errors:
  input-high: {code: 0xF001, description: 0x20, behaviour: 3, text: input above its span}
  input-low: {code: 0xF001, description: 0x40, behaviour: 3, text: input below its span}
  output-load: {code: 0xF002, description: 0x10, behaviour: 5, text: output open or shorted}
  supply-high: {code: 0x3000, description: 0x20, text: supply too high}
  supply-low: {code: 0x3000, description: 0x40, text: supply too low}
  temperature-high: {code: 0x4200, description: 0x20, text: processor too hot}
  rpdo-timeout: {code: 0x8100}
  life-guarding: {code: 0x8130, description: 0x10}
  heartbeat: {code: 0x8130, description: 0x80}
  bus-off: {code: 0x8140}

objects:
  # Communication (3.2), over what the family has.
  1000: {default: 0xE01F0194}
  1003: {count: 5}
  1018: {subs: {02: {default: 0xAA020411}, 03: {default: 0x00010000}}}
  1029: {subs: {01: {default: 1}}}

  # Inputs (3.4.1-18).
  2010: {name: DI Polarity 1 Input Line, type: u8, count: 12,
         values: {0: normal, 1: inverse, 2: latched}}
  2020: {name: DI Pullup/Down Mode 1 Input Line, type: u8, count: 12,
         values: {0: disabled, 1: pull-up, 2: pull-down}}
  2030: {name: DI Debounce Filter 1 Input Line, type: u8, count: 12, default: 2,
         values: {0: off, 1: 111 ns, 2: 1.78 us, 3: 14.22 us}}
  2100: {name: AI Input Range, type: u8, count: 12, range: [0, 1]}
  2101: {name: AI Number of Pulses Per Revolution, type: u16, count: 12, range: [0, 1000]}
  2102: {name: AI Decimal Digits FV, type: u8, count: 12, range: [0, 3],
         subs: {01..07: {default: 3}}}
  2103: {name: AI Filter Frequency for ADC, type: u8, count: 12, default: 1,
         values: {0: off, 1: 50 Hz, 2: 60 Hz, 3: 50 Hz and 60 Hz}}
  2110: {name: AI Error Detect Enable, type: u8, count: 12, default: 1, range: [0, 1]}
  2111: {name: AI Error Clear Hysteresis, type: i16, count: 12, subs: {01..08: {default: 100}}}
  2112: {name: AI Error Reaction Delay, type: u16, count: 12, default: 1000,
         range: [0, 60000], unit: ms}
  2120: {name: AI Third-Order Filter Power, type: u16, count: 12, default: 10, range: [0, 16]}
  for index n weight in 2121 0 120, 2122 1 241, 2123 2 120, 2124 3 0:
    <index>: {name: AI Third-Order Filter Input Coefficient N<n>, type: i16, count: 12,
              default: <weight>, range: [-10000, 10000]}
  for index n weight in 2125 1 704, 2126 2 -164, 2127 3 0:
    <index>: {name: AI Third-Order Filter Output Coefficient N<n>, type: i16, count: 12,
              default: <weight>, range: [-10000, 10000]}

  # Outputs (3.4.19-48).
  2210: {name: DO Polarity, type: u8, count: 12,
         values: {0: normal, 1: inverse, 2: latched, 3: blinking}}
  2220: {name: DO Hotshot Current, type: i16, count: 12, default: 2000, range: [0, 2500], unit: mA}
  2221: {name: DO Hold Current, type: i16, count: 12, default: 500, range: [0, 2500], unit: mA}
  2222: {name: DO Hotshot Time, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms}
  2223: {name: DO Blink Rate, type: u16, count: 12, default: 500, range: [0, 60000], unit: ms}
  2224: {name: DO Delay Time, type: u16, count: 12, range: [0, 60000], unit: ms}
  2225: {name: DO Delay Polarity, type: u8, count: 12, default: 1,
         values: {0: turning off, 1: turning on}}
  2300: {name: AO Override Field Value, type: i16, count: 12, default: 750,
         subs: {09..0C: {default: 1}}}
  2310: {name: AO Error Detect Enable, type: u8, count: 12, default: 1, range: [0, 1]}
  2311: {name: AO Error Clear Hysteresis, type: i16, count: 12, default: 100, range: [0, 32767]}
  2312: {name: AO Error Reaction Delay, type: u16, count: 12, default: 1000,
         range: [0, 60000], unit: ms}
  2320: {name: AO Dither Frequency, type: u16, count: 1, default: 250, range: [50, 400], unit: Hz}
  2321: {name: AO Dither Amplitude, type: u16, count: 1, range: [0, 500], unit: mA}
  2330: {name: AO Ramp Up, type: u16, count: 12, default: 1000,
         range: [0, 60000], unit: ms, pdo: both}
  2331: {name: AO Ramp Down, type: u16, count: 12, default: 1000,
         range: [0, 60000], unit: ms, pdo: both}
  2340: {name: AO Control Input Source, type: u8, count: 12, default: 1, range: [0, 11]}
  2341: {name: AO Control Input Number, type: u8, count: 12,
         default: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}
  2342: {name: AO Control Response, type: u8, count: 12, default: 1,
         values: {0: single output profile, 1: off below scaling 1, 2: off above scaling 2}}
  2350: {name: AO Enable Input Source, type: u8, count: 12, range: [0, 11]}
  2351: {name: AO Enable Input Number, type: u8, count: 12}
  2352: {name: AO Enable Response, type: u8, count: 12, default: 3,
         values: {0: when on else shut off, 1: when on else ramp off, 2: when on else keep value,
                  3: when off else shut off, 4: when off else ramp off,
                  5: when off else keep value}}
  2360: {name: AO Override Input Source, type: u8, count: 12, range: [0, 11]}
  2361: {name: AO Override Input Number, type: u8, count: 12}
  2362: {name: AO Override Response, type: u8, count: 12, values: {0: when on, 1: when off}}
  2370: {name: AO Feedback Field Value, type: i16, count: 12, access: ro, pdo: tx}
  2371: {name: AO Feedback Samples, type: u16, count: 12, default: 100, range: [1, 100]}
  2380: {name: AO Output Frequency, type: u16, count: 12, default: 25000,
         range: [1, 25000], unit: Hz}
  2382: {name: AO Current PID Proportional Gain, type: f32, count: 12, default: 0.6}
  2383: {name: AO Current PID Integral Time, type: f32, count: 12, default: 0.0015}
  2384: {name: AO Current PID Derivative Time, type: f32, count: 12}

  # PID loops (3.4.49-57), over what the family has.
  2453: {range: [0, 11]}
  2455: {range: [0, 11]}

  # Extra values from the bus (3.4.58-61).
  2500: {name: EC Extra Received Process Value, type: i16, count: 12, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 12, default: 1, range: [0, 4]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 12}
  2522: {name: EC Scaling 2 PV, type: i16, count: 12, default: 1000}

  # Lookup tables (3.4.62-70).
  ? &tables
    for n  source number repeat x_digits y_digits response x    y    output in
        01 3010   3011   3012   3013     3014     3015     3016 3017 3018,
        02 3020   3021   3022   3023     3024     3025     3026 3027 3028,
        03 3030   3031   3032   3033     3034     3035     3036 3037 3038,
        04 3040   3041   3042   3043     3044     3045     3046 3047 3048,
        05 3050   3051   3052   3053     3054     3055     3056 3057 3058,
        06 3060   3061   3062   3063     3064     3065     3066 3067 3068,
        07 3070   3071   3072   3073     3074     3075     3076 3077 3078,
        08 3080   3081   3082   3083     3084     3085     3086 3087 3088,
        09 3090   3091   3092   3093     3094     3095     3096 3097 3098,
        10 3100   3101   3102   3103     3104     3105     3106 3107 3108,
        11 3110   3111   3112   3113     3114     3115     3116 3117 3118,
        12 3120   3121   3122   3123     3124     3125     3126 3127 3128
  :
    <source>: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 11]}
    <number>: {name: LT<n> Input X-Axis Number, type: u8}
    <repeat>: {name: LT<n> Auto Repeat, type: u8, range: [0, 1]}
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

  # Logic blocks (3.4.71-84).
  3300: {name: Logic Block Enable, type: bool, count: 4}
  3310: {name: Logic Block Selected Table, type: u8, count: 4, access: ro, pdo: tx}
  3320: {name: Logic Block Output PV, type: i16, count: 4, access: ro, pdo: tx, unit: 0.1 %}
  ? &logic
    for n t  tables operator a1   a2   a3   b1   b2   b3   c1   c2   c3 in
        1 1  3401   3402     3411 3412 3413 3421 3422 3423 3431 3432 3433,
        2 4  3501   3502     3511 3512 3513 3521 3522 3523 3531 3532 3533,
        3 7  3601   3602     3611 3612 3613 3621 3622 3623 3631 3632 3633,
        4 10 3701   3702     3711 3712 3713 3721 3722 3723 3731 3732 3733
  :
    <tables>: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 12],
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
            01: {name: Argument 1 Source, default: 1, range: [0, 11]}
            02: {name: Argument 1 Number, default: 13}
            03: {name: Argument 2 Source, default: 3, range: [0, 11]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  # Math blocks (3.4.85-97).
  4000: {name: Math Function Enable, type: bool, count: 6}
  4021: {name: Math Output Scaling 1 PV, type: i16, count: 6}
  4023: {name: Math Output Scaling 2 PV, type: i16, count: 6, default: 10000}
  4030: {name: Math Output Process Value, type: i16, count: 6, access: ro, pdo: tx}
  4032: {name: Math Output Decimal Digits PV, type: u8, count: 6, default: 2, range: [0, 4]}
  ? &math
    for m source number function digits low  high gain operator in
        1 4100   4101   4102     4103   4120 4122 4140 4150,
        2 4200   4201   4202     4203   4220 4222 4240 4250,
        3 4300   4301   4302     4303   4320 4322 4340 4350,
        4 4400   4401   4402     4403   4420 4422 4440 4450,
        5 4500   4501   4502     4503   4520 4522 4540 4550,
        6 4600   4601   4602     4603   4620 4622 4640 4650
  :
    <source>: {name: Math <m> Input Source, type: u8, count: 6, range: [0, 11]}
    <number>: {name: Math <m> Input Number, type: u8, count: 6}
    <function>: {name: Math <m> Input Function Number, type: u8, count: 6, range: [0, 3]}
    <digits>: {name: Math <m> Input Decimal Digits FV, type: u8, count: 6, default: 2,
               range: [0, 4]}
    <low>: {name: Math <m> Input Scaling 1 FV, type: i16, count: 6}
    <high>: {name: Math <m> Input Scaling 2 FV, type: i16, count: 6, default: 10000}
    <gain>: {name: Math <m> Input Gain, type: i8, count: 6, default: 100, range: [-100, 100]}
    <operator>:
      name: Math <m> Operator
      type: u8
      count: 3
      default: 12
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: nor, 8: and, 9: nand, 10: xor, 11: xnor, 12: plus, 13: minus, 14: times,
               15: divide, 16: min, 17: max}

  # Constants, supply, temperature and start-up (3.4.98-111).
  5010:
    name: Constant Field Value
    type: f32
    count: 15
    default: [0, 1, 3.141593, 2.718282, 1.414214, 1.732051, 2.236068, 2.5, 5, 10, 20, 40, 60, 80,
              100]
    subs: {01: {name: Constant False, access: ro}, 02: {name: Constant True, access: ro}}
  5020: {name: Power Supply Field Value, type: f32, access: ro, pdo: tx, unit: V}
  5021: {name: Enable Error Detection on Power Supply, type: u8, default: 1, range: [0, 1]}
  5022: {name: Under Voltage Threshold, type: u8, default: 8, range: [0, 36], unit: V}
  5023: {name: Over Voltage Threshold, type: u8, default: 35, range: [0, 36], unit: V}
  5024: {name: Hysteresis to Clear Supply Fault, type: u8, default: 5, range: [1, 30], unit: V}
  5030: {name: Processor Temperature Field Value, type: f32, access: ro, pdo: tx, unit: degC}
  5031: {name: Enable Error Detection on Temperature, type: u8, default: 1, range: [0, 1]}
  5032: {name: Over Temperature Threshold, type: u8, default: 85, range: [0, 150], unit: degC}
  5033: {name: Hysteresis to Clear Temperature Fault, type: u8, default: 25, range: [0, 150],
         unit: degC}
  5550: {name: Enable Automatic Updates, type: u8, default: 1, range: [0, 1]}
  5555: {type: u8, range: [0, 1]}
  5B50:
    name: Change Baud Rate
    type: u8
    default: 4
    values: {0: 1 Mbit/s, 1: 800 kbit/s, 2: 500 kbit/s, 3: 250 kbit/s, 4: 125 kbit/s,
             6: 50 kbit/s, 7: 20 kbit/s, 8: 10 kbit/s}
  5B51: {name: Change Node ID, type: u8, default: $NODEID+0, range: [1, 127]}

  # The CiA 404 profile (3.3).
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
  6132: {name: AI Decimal Digits PV, type: u8, count: 12, range: [0, 4],
         subs: {01..07: {default: 3}}}
  61A0: {name: AI Filter Type, type: u8, count: 12,
         values: {0: none, 1: moving average, 2: repeating average, 3: third-order low pass}}
  61A1: {name: AI Filter Constant, type: u16, count: 12, default: 10, range: [1, 1000]}
  6200: {name: DO Write State 8 Output Lines, type: u8, count: 2, pdo: both,
         subs: {02: {range: [0, 0x0F]}}}
  6250: {name: DO Fault Mode, type: bool, count: 12, default: 1,
         values: {0: keep last state, 1: fault state}}
  6260: {name: DO Fault State, type: bool, count: 12, default: 1}
  6302: {name: AO Decimal Digits PV, type: u8, count: 12, default: 3, range: [0, 4],
         subs: {09..0C: {default: 0}}}
  6310: {name: AO Output Type, type: u16, count: 12, default: 20,
         values: {0: disabled, 10: voltage, 20: current, 40: PWM, 1000: on/off, 1020: hotshot},
         subs: {09..0C: {default: 1000, values: {0: disabled, 1000: on/off}}}}
  6332: {name: AO Decimal Digits FV, type: u8, count: 12, range: [0, 4]}
  6340: {name: AO Fault Mode, type: u8, count: 12, default: 1,
         values: {0: keep last value, 1: fault value}}
  7100: {name: AI Input Field Value, type: i16, access: ro, count: 12, pdo: tx}
  7120: {name: AI Input Scaling 1 FV, type: i16, count: 12, subs: {01..07: {default: 500}}}
  7121: {name: AI Input Scaling 1 PV, type: i16, count: 12, subs: {01..07: {default: 500}}}
  7122: {name: AI Input Scaling 2 FV, type: i16, count: 12, default: 1,
         subs: {01..07: {default: 4500}}}
  7123: {name: AI Input Scaling 2 PV, type: i16, count: 12, default: 1,
         subs: {01..07: {default: 4500}}}
  7130: {name: AI Input Process Value, type: i16, access: ro, count: 12, pdo: tx}
  7148: {name: AI Span Start, type: i16, count: 12, subs: {01..07: {default: 200}}}
  7149: {name: AI Span End, type: i16, count: 12, default: 1, subs: {01..07: {default: 4800}}}
  7300: {name: AO Output Process Value, type: i16, count: 12, pdo: both}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 12, default: 300,
         subs: {09..0C: {default: 0}}}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 12, default: 300,
         subs: {09..0C: {default: 0}}}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 12, default: 1500,
         subs: {09..0C: {default: 1}}}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 12, default: 1500,
         subs: {09..0C: {default: 1}}}
  7330: {name: AO Output Field Value, type: i16, count: 12, access: ro, pdo: tx}
  7341: {name: AO Fault Field Value, type: i16, count: 12, default: 500,
         subs: {09..0C: {default: 1}}}
  7454: {range: [1, 32767]}

# 3.2.14 and 3.2.15.
pdos:
  rpdo1:  # 1400, 1600
    {id: [$NODEID+0x200, no-rtr], entries: 4, reserved: true,
     map: [7300.01, 7300.02, 7300.03, 7300.04]}
  rpdo2:  # 1401, 1601
    {id: [$NODEID+0x300, no-rtr], entries: 4, reserved: true,
     map: [7300.05, 7300.06, 7300.07, 7300.08]}
  rpdo3:  # 1402, 1602
    {id: [$NODEID+0x400, invalid, no-rtr], entries: 4, reserved: true,
     map: [2500.01, 2500.02, 2500.03, 2500.04]}
  rpdo4:  # 1403, 1603
    {id: [$NODEID+0x500, no-rtr], entries: 4, reserved: true, map: [6200.01, 6200.02]}
  rpdo5:  # 1404, 1604
    {id: [$NODEID+0x201, invalid, no-rtr], entries: 4, reserved: true,
     map: [2500.05, 2500.06, 2500.07, 2500.08]}
  rpdo6:  # 1405, 1605
    {id: [$NODEID+0x301, invalid, no-rtr], entries: 4, reserved: true,
     map: [2500.09, 2500.0A, 2500.0B, 2500.0C]}
  rpdo7:  # 1406, 1606
    {id: [$NODEID+0x401, invalid, no-rtr], entries: 4, reserved: true}
  tpdo1:  # 1800, 1A00
    {id: [$NODEID+0x180, no-rtr], entries: 4, reserved: true,
     map: [7100.01, 7100.02, 7100.03, 7100.04], timer: 100}
  tpdo2:  # 1801, 1A01
    {id: [$NODEID+0x280, no-rtr], entries: 4, reserved: true,
     map: [7100.05, 7100.06, 7100.07, 7100.08], timer: 100}
  tpdo3:  # 1802, 1A02
    {id: [$NODEID+0x380, invalid, no-rtr], entries: 4, reserved: true,
     map: [7100.09, 7100.0A, 7100.0B, 7100.0C]}
  tpdo4:  # 1803, 1A03
    {id: [$NODEID+0x480, invalid, no-rtr], entries: 4, reserved: true,
     map: [2370.01, 2370.02, 2370.03, 2370.04]}
  tpdo5:  # 1804, 1A04
    {id: [$NODEID+0x181, invalid, no-rtr], entries: 4, reserved: true,
     map: [2370.05, 2370.06, 2370.07, 2370.08]}
  tpdo6:  # 1805, 1A05
    {id: [$NODEID+0x281, invalid, no-rtr], entries: 4, reserved: true,
     map: [2370.09, 2370.0A, 2370.0B, 2370.0C]}
  tpdo7:  # 1806, 1A06
    {id: [$NODEID+0x381, invalid, no-rtr], entries: 4, reserved: true,
     map: [7330.01, 7330.02, 7330.03, 7330.04]}
  tpdo8:  # 1807, 1A07
    {id: [$NODEID+0x481, invalid, no-rtr], entries: 4, reserved: true,
     map: [7330.05, 7330.06, 7330.07, 7330.08]}
  tpdo9:  # 1808, 1A08
    {id: [$NODEID+0x182, invalid, no-rtr], entries: 4, reserved: true,
     map: [7330.09, 7330.0A, 7330.0B, 7330.0C]}
  tpdo10:  # 1809, 1A09
    {id: [$NODEID+0x282, invalid, no-rtr], entries: 4, reserved: true, map: [5020, 5030]}

blocks:
  # Inputs (1.2, 1.3).
  - input:
      pins: [in1..in12]
      objects: {mode: 6112, type: 6110, digits: 2102, pulses-per-revolution: 2101,
                fv1: 7120, pv1: 7121, fv2: 7122, pv2: 7123,
                field-value: 7100, process-value: 7130, state: 6020}
      modes: {0: off, 1: analog, 10: digital, 20: analog-on-off}
      types: {40: voltage, 50: current, 60: frequency, 10000: pwm, 11000: resistance}
      lowest-frequency: 0.5 Hz
      state-as-source: true
      filter:
        objects: {type: 61A0, constant: 61A1, power: 2120,
                  input0: 2121, input1: 2122, input2: 2123, input3: 2124,
                  output1: 2125, output2: 2126, output3: 2127}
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
  - limits:  # 0.1 Hz would round to 0 in whole hertz
      when: {6112: [0, 1, 20], 6110: 60, 2101: 0}
      allow: {7148: 1..}

  # Outputs (1.4, 1.5).
  - output:
      pins: [out1..out12]
      objects: {
        type: 6310, command: 7300, command-bits: 6200,
        target: 7330, feedback: 2370, feedback-samples: 2371,
        control-source: 2340, control-number: 2341, control-response: 2342,
        enable-source: 2350, enable-number: 2351, enable-response: 2352,
        override-source: 2360, override-number: 2361, override-response: 2362,
        override-value: 2300,
        fault-mode: 6340, fault-value: 7341, fault-state-mode: 6250, fault-state: 6260,
        pv1: 7320, fv1: 7321, pv2: 7322, fv2: 7323, ramp-up: 2330, ramp-down: 2331,
        dither-frequency: 2320.01, dither-amplitude: 2321.01, pwm-frequency: 2380,
        polarity: 2210, blink-time: 2223, delay-time: 2224, delay-edge: 2225,
        hotshot-current: 2220, hold-current: 2221, hotshot-time: 2222}
      types: {0: disabled, 10: voltage, 20: current, 40: pwm, 1000: on-off, 1020: hotshot}
      control-responses: {0: single, 1: off-below, 2: off-above}
      enable-responses: {0: on-else-shut, 1: on-else-ramp, 2: on-else-hold,
                         3: off-else-shut, 4: off-else-ramp, 5: off-else-hold}
      override-responses: {0: when-on, 1: when-off}
      fault-modes: {0: hold, 1: preset}
      polarities: {0: normal, 1: inverse, 2: latched, 3: blinking}
      delay-edges: {0: turn-off, 1: turn-on}
      switch-at-limits: true
      counts: {voltage: 1 mV, current: 1 mA, pwm: 0.1 %}
      full-scale: {current: 2.5 A, pwm: 100 %}
      pwm: {frequency: 25 kHz, banks: [out1..out4, out5..out8], fixed-by: [current, hotshot]}
  - limits:
      allow: {7320: ..$7322-1, 7322: $7320+1.., 2220: $2221.., 2221: ..$2220}
  # Table 14.
  - reload:
      after: [6310]
      when: {5550: 1}
      match: [6310]
      load:             [7321, 7323,  6302, 6332, 7341, 2300]
      rows:
        - [10,           5000, 24000, 3,    0,    5000, 5000]
        - [20,           300,  1500,  3,    0,    500,  750]
        - [40,           100,  900,   1,    1,    100,  100]
        - [[1000, 1020], 0,    1,     0,    0,    1,    1]
      copy: {7320: 7321, 7322: 7323}
  - load-fault:  # the error codes end at output 7
      pins: [out1..out7]
      objects: {detect: 2310, tolerance: 2311, delay: 2312, type: 6310,
                target: 7330, feedback: 2370, fv1: 7321, fv2: 7323}
      watched-type: 20
      most-tolerance: 10 %
      error: output-load

  # PID times, in seconds (3.3.33-35). An integral time of 0 leaves the term out.
  - limits: {digits: 6459, allow: {7452: ..1000, 7454: 0.001..1000, 7456: 0.001..1000}}
  - limits: {digits: 6459, allow: {7452: [0, 0.001..]}}

  # Extra values from the bus (1.10).
  - received: {objects: {value: 2500, low: 2520, high: 2522}}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}

  # Lookup tables (1.7).
  - ? *tables
    :
      - lookup-table:
          objects: {source: <source>, number: <number>, repeat: <repeat>, x-digits: <x_digits>,
                    axis: <response>.01, response: <response>.02+, x: <x>, y: <y>, output: <output>}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767

  # Logic (1.8).
  - ? *logic
    :
      - logic:
          objects: {enable: 3300.0<n>, selected: 3310.0<n>, output: 3320.0<n>,
                    table: <tables>, combination: <operator>,
                    a1: <a1>, a2: <a2>, a3: <a3>, b1: <b1>, b2: <b2>, b3: <b3>,
                    c1: <c1>, c2: <c2>, c3: <c3>}
          tables: lookup-table.1..12
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}

  # Math (1.9).
  - ? *math
    :
      - math:
          objects: {enable: 4000.0<m>, source: <source>, number: <number>, function: <function>,
                    input-low: <low>, input-high: <high>, gain: <gain>,
                    operator: <operator>, output: 4030.0<m>,
                    output-low: 4021.0<m>, output-high: 4023.0<m>}
          operators: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
                      7: nor, 8: and, 9: nand, 10: xor, 11: xnor, 12: plus, 13: minus, 14: times,
                      15: divide, 16: min, 17: max}
          layout: pairs

  # Constants, supply and temperature (1.10).
  - constants: {objects: {value: 5010}}
  - monitor:
      pin: supply
      objects: {value: 5020}
      low: {objects: {enable: 5021, threshold: 5022, hysteresis: 5024}, error: supply-low}
      high: {objects: {enable: 5021, threshold: 5023, hysteresis: 5024}, error: supply-high}
  - limits: {allow: {5022: ..$5023, 5023: $5022..}}
  - monitor:
      pin: temperature
      objects: {value: 5030}
      high: {objects: {enable: 5031, threshold: 5032, hysteresis: 5033}, error: temperature-high}

# Tables 15 and 16.
sources:
  0: {name: Not Used}
  1: {name: CANopen Message, ports: [output-command.1..12, received.1..12]}
  2: {name: Analog Input, ports: analog-input.1..12}
  3: {name: Constant, ports: constant.1..15}
  4: {name: PID Control, ports: pid.1..4}
  5: {name: Lookup Table, ports: lookup-table.1..12}
  6: {name: Math Function, ports: math.1..6}
  7: {name: Logic Block, ports: logic.1..4}
  8: {name: Output Commanded Value, ports: output-target.1..12}
  9: {name: Output Feedback, ports: output-feedback.1..12}
  10: {name: Power Supply, port: supply.1}
  11: {name: Processor Temperature, port: temperature.1}
