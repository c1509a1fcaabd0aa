# The outputs of the ax020506: four that are proportional or on/off, and one that is only on/off.
version: 1

pins:
  for n in 1..4:
    out<n>: {role: power-output, kinds: [current, digital], aliases: [pout<n>]}
  out5: {role: switch-output, kinds: [digital], aliases: [dout]}

errors:
  coil-short: {code: 0x2320, description: 0x04, behaviour: 5, text: short at a proportional output}
  coil-open: {code: 0x3300, description: 0x04, behaviour: 5, text: open circuit at a proportional output}
  switch-short: {code: 0x2320, description: 0x02, behaviour: 4, text: short at a digital output}
  switch-open: {code: 0x3300, description: 0x02, behaviour: 4, text: open circuit at a digital output}
  dout: {code: 0xFF02, description: 0x02, behaviour: 4, text: short or open circuit at DOUT}

objects:
  3001:
    name: DO Control Input
    type: u8
    count: 5
    values: {0: CANopen message, 1..4: analog input, 5..6: pulse input, 11..16: digital input}
  3002: {name: DO Response 8 Output Lines, type: u8, count: 1}
  300B: {name: DO Error Response Delay, type: u16, count: 5, default: 1000, range: [0, 10000], unit: ms}
  300C: {name: DO Read State 8 Output Lines, type: u8, count: 1, access: ro, pdo: tx}
  6200: {name: DO Write State 8 Output Lines, type: u8, count: 1, pdo: both}
  6202: {name: DO Polarity 8 Output Lines, type: u8, count: 1}
  6206: {name: DO Fault Mode 8 Output Lines, type: u8, count: 1, default: 0x1F}
  6207: {name: DO Fault State 8 Output Lines, type: u8, count: 1}

  3010: {name: AO Control Input, type: u8, count: 4,
         values: {0: CANopen message, 1..4: analog input, 5..6: pulse input}}
  3020:
    name: AO Response
    type: u8
    count: 4
    values: {0: single profile, 1: single profile with dual slope, 2: profile A,
             3: profile A with dual slope, 4: profile B, 5: profile B with dual slope}
  3030: {name: AO Minimum Current, type: i16, count: 4, range: [0, 2000], unit: mA}
  3040: {name: AO Breakpoint Current, type: i16, count: 4, default: 750, range: [0, 2000], unit: mA}
  3050: {name: AO Maximum Current, type: i16, count: 4, default: 1500, range: [0, 2000], unit: mA}
  3060: {name: AO Dither Frequency, type: u16, count: 4, default: 200, range: [50, 400], unit: Hz}
  3070: {name: AO Dither Amplitude, type: u16, count: 4, range: [0, 400], unit: mA}
  3080: {name: AO Ramp Up, type: u16, count: 4, default: 1500, range: [0, 10000], unit: ms}
  3090: {name: AO Ramp Down, type: u16, count: 4, default: 1500, range: [0, 10000], unit: ms}
  30A0: {name: AO Ramp Control, type: u16, count: 4, default: 2,
         values: {0: never, 1: always, 2: unless the bus controls it}}
  30B0: {name: AO Error Response Delay, type: u16, count: 4, default: 1000, range: [0, 10000], unit: ms}
  30C0: {name: AO Measured Current, type: u16, count: 4, access: ro, pdo: tx, unit: mA}
  6302: {name: AO Decimal Digits PV, type: u8, count: 4, range: [0, 9]}
  6310: {name: AO Output Type, type: u16, count: 4, default: 20, values: {20: current, 1000: digital}}
  6340: {name: AO Fault Mode, type: u8, count: 4, default: 1, values: {0: carry on, 1: fault value}}
  6F52: {name: Received PV Status, type: u8, count: 4, pdo: both, values: {0: invalid, 1: valid}}
  7300: {name: AO Output Process Value, type: i16, count: 4, access: ro}
  7320: {name: AO Output Scaling 1 PV, type: i16, count: 4}
  7321: {name: AO Output Scaling 1 FV, type: i16, count: 4, unit: mA}
  7322: {name: AO Output Scaling 2 PV, type: i16, count: 4}
  7323: {name: AO Output Scaling 2 FV, type: i16, count: 4, unit: mA}
  7330: {name: AO Output Field Value, type: i16, count: 4, pdo: both, unit: mA}
  7341: {name: AO Fault FV, type: i16, count: 4, range: [0, 2000], unit: mA}
  7F50: {name: Received PV 16, type: i16, count: 4, pdo: both}

blocks:
  - process-value:
      objects: {received: 7F50, status: 6F52, pv: 7300, pv1: 7320, fv1: 7321, pv2: 7322, fv2: 7323,
                fv: 7330}
      update: when-validated
  - profile-output:
      pins: out1..out4
      own-type: 20
      full-scale: 2 A
      inputs: analog-input.1..6
      objects: {type: 6310, control: 3010, command: 7330, feedback: 30C0, profile: 3020,
                min-current: 3030, break-current: 3040, max-current: 3050,
                input-min: 2020, input-low-break: 2030, deadband-min: 2040, deadband-max: 2050,
                input-high-break: 2060, input-max: 2070,
                ramp-up: 3080, ramp-down: 3090, ramp-use: 30A0,
                dither-frequency: 3060, dither-amplitude: 3070, fault-mode: 6340, fault-value: 7341}
      profiles: {0: single, 1: single-dual-slope, 2: a, 3: a-dual-slope, 4: b, 5: b-dual-slope}
      ramp-uses: {0: never, 1: always, 2: with-input}
  - switch-output:
      pins: out1..out5
      own-type: 1000
      inputs: analog-input.1..6
      thresholds: threshold.1..6
      objects: {type: 6310, control: 3001, command-bits: 6200, invert-bits: 6202, latch-bits: 3002,
                fault-mode-bits: 6206, fault-state-bits: 6207, state-bits: 300C}
  - for kind type delay in coil 20 30B0, switch 1000 300B:
      - load-fault:
          pins: out1..out4
          objects: {type: 6310, delay: <delay>}
          watched-type: <type>
          error: <kind>-open
          short-error: <kind>-short
          until-mended: true
  - load-fault: {pins: out5, channels: 5, objects: {delay: 300B.05}, error: dout, until-mended: true}
