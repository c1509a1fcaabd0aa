# Lookup tables, logic, math, the supply and temperature monitors and the control sources.
version: 1

errors:
  supply-high: {code: 0x3100, description: 0x10, behaviour: 6, text: supply too high}
  supply-low: {code: 0x3100, description: 0x20, behaviour: 6, text: supply too low}
  temperature-high: {code: 0x4200, description: 0x10, behaviour: 6, text: processor too hot}

objects:
  2500: {name: EC Extra Received Process Value, type: i16, count: 14, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 15, default: 2, range: [0, 3]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 15}
  2522: {name: EC Scaling 2 PV, type: i16, count: 15, default: 1000}

  for n in 1..6:
    30<n>0: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 8]}
    30<n>1: {name: LT<n> Input X-Axis Number, type: u8}
    30<n>2: {name: LT<n> Auto Repeat, type: u8, range: [0, 1]}
    30<n>3: {name: LT<n> X-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>4: {name: LT<n> Y-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>5:
      {name: LT<n> Point Response, type: u8, count: 11, default: 1,
       values: {0: ignore, 1: ramp to, 2: jump to},
       subs: {01: {name: LT<n> X-Axis Type, default: 0, values: {0: data, 1: time}}}}
    30<n>6: {name: LT<n> Point X-Axis PV, type: i32, count: 11, range: [-32768, 86400000],
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>7: {name: LT<n> Point Y-Axis PV, type: i16, count: 11,
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>8: {name: LT<n> Output Y-Axis PV, type: i16, access: ro, pdo: tx}

  3300: {name: Logic Block Enable, type: bool, count: 2}
  3310: {name: Logic Block Selected Table, type: u8, count: 2, access: ro, pdo: tx}
  3320: {name: Logic Block Output PV, type: i16, count: 2, access: ro, pdo: tx, unit: 0.1 %}
  for n t in 1 1, 2 4:
    3<n+3>01: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 6],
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
            01: {name: Argument 1 Source, default: 1, range: [0, 8]}
            02: {name: Argument 1 Number, default: 1}
            03: {name: Argument 2 Source, default: 6, range: [0, 8]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  4000: {name: Math Function Enable, type: bool, count: 4}
  4021: {name: Math Output Scaling 1 PV, type: i16, count: 4}
  4023: {name: Math Output Scaling 2 PV, type: i16, count: 4, default: 10000}
  4030: {name: Math Output Process Value, type: i16, count: 4, access: ro, pdo: tx}
  4032: {name: Math Output Decimal Digits PV, type: u8, count: 4, default: 2, range: [0, 4]}
  for m in 1..4:
    4<m>00: {name: Math <m> Input Source, type: u8, count: 4, range: [0, 8]}
    4<m>01: {name: Math <m> Input Number, type: u8, count: 4}
    4<m>02: {name: Math <m> Input Function Number, type: u8, count: 4}
    4<m>03: {name: Math <m> Input Decimal Digits FV, type: u8, count: 4, default: 2,
             range: [0, 4]}
    4<m>20: {name: Math <m> Input Scaling 1 FV, type: i16, count: 4}
    4<m>22: {name: Math <m> Input Scaling 2 FV, type: i16, count: 4, default: 10000}
    4<m>40: {name: Math <m> Input Gain, type: i8, count: 4, default: 100, range: [-100, 100]}
    4<m>50:
      name: Math <m> Operator
      type: u8
      count: 3
      default: 9
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}

  5010:
    name: Constant Field Value
    type: f32
    count: 12
    default: [0, 1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
    subs: {01: {name: Constant False, access: ro}, 02: {name: Constant True, access: ro}}

  5000: {name: Global VPS Data, type: f32, count: 1, access: ro, pdo: tx, unit: V}
  5001: {name: Internal Temperature Data, type: f32, count: 1, access: ro, pdo: tx, unit: degC}
  5040:
    name: FD Field Value
    type: u16
    count: 3
    access: ro
    pdo: tx
    subs:
      01: {name: Over Temperature Field Value, unit: 0.1 degC}
      02: {name: Over Voltage Field Value, unit: 0.1 V}
      03: {name: Under Voltage Field Value, unit: 0.1 V}
  5041:
    name: FD Set Threshold
    type: u16
    count: 3
    subs:
      01: {name: Over Temperature Set Threshold, default: 1100, range: [500, 1250], unit: 0.1 degC}
      02: {name: Over Voltage Set Threshold, default: 500, range: [80, 1000], unit: 0.1 V}
      03: {name: Under Voltage Set Threshold, default: 90, range: [80, 1000], unit: 0.1 V}
  5042:
    name: FD Clear Threshold
    type: u16
    count: 3
    subs:
      01: {name: Over Temperature Clear Threshold, default: 850, range: [500, 1250], unit: 0.1 degC}
      02: {name: Over Voltage Clear Threshold, default: 480, range: [80, 1000], unit: 0.1 V}
      03: {name: Under Voltage Clear Threshold, default: 120, range: [80, 1000], unit: 0.1 V}
  5050: {name: FD Enable Error Check 3 Faults, type: u8, count: 1, range: [0, 7]}
  5051: {name: FD Error Response Delay, type: u16, count: 3, default: 5000, range: [0, 10000],
         unit: ms}

blocks:
  - received: {objects: {value: 2500, low: 2520, high: 2522}}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}
  - for n in 1..6:
      - lookup-table:
          objects: {source: 30<n>0, number: 30<n>1, repeat: 30<n>2, x-digits: 30<n>3,
                    axis: 30<n>5.01, response: 30<n>5.02+, x: 30<n>6, y: 30<n>7, output: 30<n>8}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767
  - for n in 1..2:
      - logic:
          objects:
            enable: 3300.0<n>
            selected: 3310.0<n>
            output: 3320.0<n>
            table: 3<n+3>01
            combination: 3<n+3>02
            for c in 1..3: {a<c>: 3<n+3>1<c>, b<c>: 3<n+3>2<c>, c<c>: 3<n+3>3<c>}
          tables: lookup-table.1..6
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}
  - for m in 1..4:
      - math:
          objects: {enable: 4000.0<m>, source: 4<m>00, number: 4<m>01,
                    input-low: 4<m>20, input-high: 4<m>22, gain: 4<m>40,
                    operator: 4<m>50, output: 4030.0<m>,
                    output-low: 4021.0<m>, output-high: 4023.0<m>}
          operators: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
                      7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}
  - constants: {objects: {value: 5010}}
  - monitor:
      pin: temperature
      objects: {value: 5001}
      digits: 1
      high:
        objects: {reading: 5040.01, threshold: 5041.01, clear: 5042.01, delay: 5051.01,
                  enable: 5050.01}
        enable-bit: 0
        error: temperature-high
  - monitor:
      pin: supply
      objects: {value: 5000}
      digits: 1
      for side n in high 2, low 3:
        <side>:
          objects: {reading: 5040.0<n>, threshold: 5041.0<n>, clear: 5042.0<n>, delay: 5051.0<n>,
                    enable: 5050.01}
          enable-bit: <n-1>
          error: supply-<side>
  - limits: {channels: 1, allow: {5041: $5042.., 5042: ..$5041}}
  - limits: {channels: 2, allow: {5041: $5042.., 5042: $5042.03..$5041}}
  - limits: {channels: 3, allow: {5041: ..$5042, 5042: $5041..$5042.02}}

sources:
  0: {name: Not Used}
  1: {name: CANopen Message, ports: received.1..14, takes-zero: true}
  2: {name: Input, ports: analog-input.1, takes-zero: true}
  3: {name: Lookup Table, ports: lookup-table.1..6, takes-zero: true}
  4: {name: Logic Block, ports: logic.1..2, takes-zero: true}
  5: {name: Math Function, ports: math.1..4, takes-zero: true}
  6: {name: Constant, ports: constant.1..12, takes-zero: true}
  7: {name: Power Supply, port: supply.1}
  8: {name: Processor Temperature, port: temperature.1}
