# PID loops, lookup tables, logic, math, supply and temperature monitors, and the control sources.
version: 1
extends: family/axiomatic-pid

errors:
  supply-high: {code: 0x3000, description: 0x20, text: supply too high}
  supply-low: {code: 0x3000, description: 0x40, text: supply too low}
  temperature-high: {code: 0x4200, description: 0x20, text: processor too hot}

objects:
  2453: {range: [0, 11]}
  2455: {range: [0, 11]}
  7454: {range: [0, 32767]}

  2500: {name: EC Extra Received Process Value, type: i16, count: 12, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 12, default: 1, range: [0, 4]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 12}
  2522: {name: EC Scaling 2 PV, type: i16, count: 12, default: 1000}

  for n in 01..12:
    3<n>0: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 11]}
    3<n>1: {name: LT<n> Input X-Axis Number, type: u8}
    3<n>2: {name: LT<n> Auto Repeat, type: u8, range: [0, 1]}
    3<n>3: {name: LT<n> X-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    3<n>4: {name: LT<n> Y-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    3<n>5:
      {name: LT<n> Point Response, type: u8, count: 11, default: 1,
       values: {0: ignore, 1: ramp to, 2: jump to},
       subs: {01: {name: LT<n> X-Axis Type, default: 0, values: {0: data, 1: time}}}}
    3<n>6: {name: LT<n> Point X-Axis PV, type: i32, count: 11, range: [-32768, 86400000],
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    3<n>7: {name: LT<n> Point Y-Axis PV, type: i16, count: 11,
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    3<n>8: {name: LT<n> Output Y-Axis PV, type: i16, access: ro, pdo: tx}

  3300: {name: Logic Block Enable, type: bool, count: 4}
  3310: {name: Logic Block Selected Table, type: u8, count: 4, access: ro, pdo: tx}
  3320: {name: Logic Block Output PV, type: i16, count: 4, access: ro, pdo: tx, unit: 0.1 %}
  for n t in 1 1, 2 4, 3 7, 4 10:
    3<n+3>01: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 12],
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
            01: {name: Argument 1 Source, default: 1, range: [0, 11]}
            02: {name: Argument 1 Number, default: 13}
            03: {name: Argument 2 Source, default: 3, range: [0, 11]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  4000: {name: Math Function Enable, type: bool, count: 6}
  4021: {name: Math Output Scaling 1 PV, type: i16, count: 6}
  4023: {name: Math Output Scaling 2 PV, type: i16, count: 6, default: 10000}
  4030: {name: Math Output Process Value, type: i16, count: 6, access: ro, pdo: tx}
  4032: {name: Math Output Decimal Digits PV, type: u8, count: 6, default: 2, range: [0, 4]}
  for m in 1..6:
    4<m>00: {name: Math <m> Input Source, type: u8, count: 6, range: [0, 11]}
    4<m>01: {name: Math <m> Input Number, type: u8, count: 6}
    4<m>02: {name: Math <m> Input Function Number, type: u8, count: 6, range: [0, 3]}
    4<m>03: {name: Math <m> Input Decimal Digits FV, type: u8, count: 6, default: 2,
             range: [0, 4]}
    4<m>20: {name: Math <m> Input Scaling 1 FV, type: i16, count: 6}
    4<m>22: {name: Math <m> Input Scaling 2 FV, type: i16, count: 6, default: 10000}
    4<m>40: {name: Math <m> Input Gain, type: i8, count: 6, default: 100, range: [-100, 100]}
    4<m>50:
      name: Math <m> Operator
      type: u8
      count: 3
      default: 12
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: nor, 8: and, 9: nand, 10: xor, 11: xnor, 12: plus, 13: minus, 14: times,
               15: divide, 16: min, 17: max}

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

blocks:
  - received: {objects: {value: 2500, low: 2520, high: 2522}}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}
  - for n in 01..12:
      - lookup-table:
          objects: {source: 3<n>0, number: 3<n>1, repeat: 3<n>2, x-digits: 3<n>3,
                    axis: 3<n>5.01, response: 3<n>5.02+, x: 3<n>6, y: 3<n>7, output: 3<n>8}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767
  - for n in 1..4:
      - logic:
          objects:
            enable: 3300.0<n>
            selected: 3310.0<n>
            output: 3320.0<n>
            table: 3<n+3>01
            combination: 3<n+3>02
            for c in 1..3: {a<c>: 3<n+3>1<c>, b<c>: 3<n+3>2<c>, c<c>: 3<n+3>3<c>}
          tables: lookup-table.1..12
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}
  - for m in 1..6:
      - math:
          objects: {enable: 4000.0<m>, source: 4<m>00, number: 4<m>01, function: 4<m>02,
                    input-low: 4<m>20, input-high: 4<m>22, gain: 4<m>40,
                    operator: 4<m>50, output: 4030.0<m>,
                    output-low: 4021.0<m>, output-high: 4023.0<m>}
          operators: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
                      7: nor, 8: and, 9: nand, 10: xor, 11: xnor, 12: plus, 13: minus, 14: times,
                      15: divide, 16: min, 17: max}
          layout: pairs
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
