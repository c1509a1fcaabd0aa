# Four universal outputs and the on/off output DO5 (manual 1.4, 1.5).
version: 1
pins:
  for n in 1..4:
    out<n>: {role: power-output, kinds: [current, voltage, duty, digital], aliases: [ao<n>]}
  out5: {role: switch-output, kinds: [digital], aliases: [do5]}

errors:
  output-load: {code: 0xF002, description: 0x10, behaviour: 5, text: output open or shorted}
  switch-load: {code: 0xF002, description: 0x10, behaviour: 4, text: output open or shorted}

objects:
  2220: {name: DO Hotshot Current, type: i16, count: 5, default: 2000,
         subs: {05: {access: ro, default: 1}}}
  2221: {name: DO Hold Current, type: i16, count: 5, default: 500,
         subs: {05: {access: ro, default: 0}}}
  2222: {name: DO Hotshot Time, type: u16, count: 5, default: 1000, range: [0, 60000], unit: ms,
         subs: {05: {access: ro, default: 0}}}
  2223: {name: DO Blink Rate, type: u16, count: 5, default: 500, range: [0, 60000], unit: ms}
  2300: {name: AO Override Field Value, type: i16, count: 4, default: 2000}
  2310: {name: AO Error Detect Enable, type: bool, count: 4, default: 1}
  2311: {name: AO Error Clear Hysteresis, type: i16, count: 4, default: 100, range: [0, 32767]}
  2312: {name: AO Error Reaction Delay, type: u16, count: 4, default: 1000, range: [0, 60000], unit: ms}
  2320: {name: AO Dither Frequency, type: u16, count: 4, default: 200, range: [50, 400], unit: Hz}
  2321: {name: AO Dither Amplitude, type: u16, count: 4, range: [0, 500], unit: mA}
  2330: {name: AO Ramp Up, type: u16, count: 4, default: 1000, range: [0, 60000], unit: ms}
  2331: {name: AO Ramp Down, type: u16, count: 4, default: 1000, range: [0, 60000], unit: ms}
  2340: {name: AO Control Input Source, type: u8, count: 5, default: [2, 2, 2, 2, 4], range: [0, 13],
         subs: {05: {range: [0, 14]}}}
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
  6220: {name: DO Write State, type: bool, count: 5, pdo: both}
  6240: {name: DO Polarity, type: u8, count: 5, values: {0: normal, 1: inverse, 2: latched, 3: blinking}}
  6250: {name: DO Fault Mode, type: u8, count: 5, default: 1, values: {0: keep last state, 1: fault state}}
  6260: {name: DO Fault State, type: bool, count: 5, default: 1}
  6302: {name: AO Decimal Digits PV, type: u8, count: 4, default: 3, range: [0, 4]}
  6310: {name: AO Output Type, type: u16, count: 4, default: 20,
         values: {0: disabled, 10: voltage, 20: current, 40: PWM, 1000: on/off, 1020: hotshot}}
  6332: {name: AO Decimal Digits FV, type: u8, count: 4, range: [0, 4]}
  6340: {name: AO Fault Mode, type: u8, count: 4, default: 1, values: {0: keep last value, 1: fault value}}
  7300: {name: AO Output Process Value, type: i16, count: 4, pdo: both}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 4, default: 500}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 4}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 4, default: 4500}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 4, default: 1500}
  7330: {name: AO Output Field Value, type: i16, count: 4, access: ro, pdo: tx}
  7341: {name: AO Fault Field Value, type: i16, count: 4, default: 500}

blocks:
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
        polarity: 6240, blink-time: 2223, hotshot-current: 2220, hold-current: 2221, hotshot-time: 2222}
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
        responses: {0: either-input, 1: both-inputs, 2: [out1, out2], 3: [out3, out4], 4: [out1..out4]}
      timeout-is-error: true
  - limits:
      allow: {7320: ..$7322-1, 7322: $7320+1.., 2220: $2221.., 2221: ..$2220}
  - load-fault:
      pins: [out1..out4]
      objects: {detect: 2310, tolerance: 2311, delay: 2312, type: 6310, target: 7330, feedback: 2370,
                fv1: 7321, fv2: 7323}
      watched-type: 20
      most-tolerance: 10 %
      error: output-load
      channels: [0x01, 0x02, 0x04, 0x08]
  - load-fault: {pins: out5, objects: {detect: 2610.02, delay: 2612.02}, error: switch-load, channels: 0x10}
