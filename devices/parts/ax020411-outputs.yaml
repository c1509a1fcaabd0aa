# Eight universal outputs and four on/off outputs (manual 1.4, 1.5).
version: 1
pins:
  for n in 1..8:
    out<n>: {role: power-output, kinds: [current, voltage, duty, digital], aliases: [ao<n>]}
  for n in 1..4:
    out<n+8>: {role: switch-output, kinds: [digital], aliases: [dout<n>]}

errors:
  output-load: {code: 0xF002, description: 0x10, behaviour: 5, text: output open or shorted}

objects:
  2210: {name: DO Polarity, type: u8, count: 12, values: {0: normal, 1: inverse, 2: latched, 3: blinking}}
  2220: {name: DO Hotshot Current, type: i16, count: 12, default: 2000, range: [0, 2500], unit: mA}
  2221: {name: DO Hold Current, type: i16, count: 12, default: 500, range: [0, 2500], unit: mA}
  2222: {name: DO Hotshot Time, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms}
  2223: {name: DO Blink Rate, type: u16, count: 12, default: 500, range: [0, 60000], unit: ms}
  2224: {name: DO Delay Time, type: u16, count: 12, range: [0, 60000], unit: ms}
  2225: {name: DO Delay Polarity, type: u8, count: 12, default: 1, values: {0: turning off, 1: turning on}}
  2300: {name: AO Override Field Value, type: i16, count: 12, default: 750, subs: {09..0C: {default: 1}}}
  2310: {name: AO Error Detect Enable, type: u8, count: 12, default: 1, range: [0, 1]}
  2311: {name: AO Error Clear Hysteresis, type: i16, count: 12, default: 100, range: [0, 32767]}
  2312: {name: AO Error Reaction Delay, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms}
  2320: {name: AO Dither Frequency, type: u16, count: 1, default: 250, range: [50, 400], unit: Hz}
  2321: {name: AO Dither Amplitude, type: u16, count: 1, range: [0, 500], unit: mA}
  2330: {name: AO Ramp Up, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms, pdo: both}
  2331: {name: AO Ramp Down, type: u16, count: 12, default: 1000, range: [0, 60000], unit: ms, pdo: both}
  2340: {name: AO Control Input Source, type: u8, count: 12, default: 1, range: [0, 11]}
  2341: {name: AO Control Input Number, type: u8, count: 12,
         default: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}
  2342: {name: AO Control Response, type: u8, count: 12, default: 1,
         values: {0: single output profile, 1: off below scaling 1, 2: off above scaling 2}}
  2350: {name: AO Enable Input Source, type: u8, count: 12, range: [0, 11]}
  2351: {name: AO Enable Input Number, type: u8, count: 12}
  2352: {name: AO Enable Response, type: u8, count: 12, default: 3,
         values: {0: when on else shut off, 1: when on else ramp off, 2: when on else keep last value,
                  3: when off else shut off, 4: when off else ramp off, 5: when off else keep last value}}
  2360: {name: AO Override Input Source, type: u8, count: 12, range: [0, 11]}
  2361: {name: AO Override Input Number, type: u8, count: 12}
  2362: {name: AO Override Response, type: u8, count: 12, values: {0: when on, 1: when off}}
  2370: {name: AO Feedback Field Value, type: i16, count: 12, access: ro, pdo: tx}
  2371: {name: AO Feedback Samples, type: u16, count: 12, default: 100, range: [1, 100]}
  2380: {name: AO Output Frequency, type: u16, count: 12, default: 25000, range: [1, 25000], unit: Hz}
  2382: {name: AO Current PID Proportional Gain, type: f32, count: 12, default: 0.6}
  2383: {name: AO Current PID Integral Time, type: f32, count: 12, default: 0.0015}
  2384: {name: AO Current PID Derivative Time, type: f32, count: 12}
  6200: {name: DO Write State 8 Output Lines, type: u8, count: 2, pdo: both, subs: {02: {range: [0, 0x0F]}}}
  6250: {name: DO Fault Mode, type: bool, count: 12, default: 1, values: {0: keep last state, 1: fault state}}
  6260: {name: DO Fault State, type: bool, count: 12, default: 1}
  6302: {name: AO Decimal Digits PV, type: u8, count: 12, default: 3, range: [0, 4],
         subs: {09..0C: {default: 0}}}
  6310: {name: AO Output Type, type: u16, count: 12, default: 20,
         values: {0: disabled, 10: voltage, 20: current, 40: PWM, 1000: on/off, 1020: hotshot},
         subs: {09..0C: {default: 1000, values: {0: disabled, 1000: on/off}}}}
  6332: {name: AO Decimal Digits FV, type: u8, count: 12, range: [0, 4]}
  6340: {name: AO Fault Mode, type: u8, count: 12, default: 1, values: {0: keep last value, 1: fault value}}
  7300: {name: AO Output Process Value, type: i16, count: 12, pdo: both}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 12, default: 300, subs: {09..0C: {default: 0}}}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 12, default: 300, subs: {09..0C: {default: 0}}}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 12, default: 1500, subs: {09..0C: {default: 1}}}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 12, default: 1500, subs: {09..0C: {default: 1}}}
  7330: {name: AO Output Field Value, type: i16, count: 12, access: ro, pdo: tx}
  7341: {name: AO Fault Field Value, type: i16, count: 12, default: 500, subs: {09..0C: {default: 1}}}

blocks:
  - output:
      pins: [out1..out12]
      objects: {
        type: 6310, target: 7330, feedback: 2370, feedback-samples: 2371, command: 7300, command-bits: 6200,
        control-source: 2340, control-number: 2341, control-response: 2342,
        enable-source: 2350, enable-number: 2351, enable-response: 2352,
        override-source: 2360, override-number: 2361, override-response: 2362, override-value: 2300,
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
      counts: {voltage: 1 mV, current: 1 mA, pwm: 0.1 %}
      full-scale: {current: 2.5 A, pwm: 100 %}
      pwm: {frequency: 25 kHz, banks: [out1..out4, out5..out8], fixed-by: [current, hotshot]}
  - limits:
      allow: {7320: ..$7322-1, 7322: $7320+1.., 2220: $2221.., 2221: ..$2220}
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
      objects: {detect: 2310, tolerance: 2311, delay: 2312, type: 6310, target: 7330, feedback: 2370,
                fv1: 7321, fv2: 7323}
      watched-type: 20
      most-tolerance: 10 %
      error: output-load
