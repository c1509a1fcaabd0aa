# PID loops, lookup tables, logic, math, the supply monitor and the control sources.
version: 1
extends: family/axiomatic-pid

errors:
  supply-high: {code: 0x3000, description: 0x20, behaviour: 6, text: supply too high}
  supply-low: {code: 0x3000, description: 0x40, behaviour: 6, text: supply too low}

objects:
  2453: {range: [0, 13]}
  2455: {range: [0, 13]}
  7454: {range: [1, 32767]}

  2500: {name: EC Extra Received Process Value, type: i16, count: 12, pdo: both}
  2502: {name: EC Decimal Digits PV, type: u8, count: 12, default: 1, range: [0, 4]}
  2520: {name: EC Scaling 1 PV, type: i16, count: 12}
  2522: {name: EC Scaling 2 PV, type: i16, count: 12, default: 1000}

  for n in 1..6:
    30<n>0: {name: LT<n> Input X-Axis Source, type: u8, range: [0, 13]}
    30<n>1: {name: LT<n> Input X-Axis Number, type: u8}
    30<n>2: {name: LT<n> X-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>3: {name: LT<n> Y-Axis Decimal Digits PV, type: u8, range: [0, 4]}
    30<n>4:
      {name: LT<n> Point Response, type: u8, count: 11, default: 1,
       values: {0: ignore, 1: ramp to, 2: jump to},
       subs: {01: {name: LT<n> X-Axis Type, default: 0, values: {0: data, 1: time}}}}
    30<n>5: {name: LT<n> Point X-Axis PV, type: i32, count: 11, range: [-32768, 86400000],
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>6: {name: LT<n> Point Y-Axis PV, type: i16, count: 11,
             default: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
    30<n>7: {name: LT<n> Output Y-Axis PV, type: i16, access: ro, pdo: tx}

  4000: {name: Logic Block Enable, type: bool, count: 2}
  4010: {name: Logic Block Selected Table, type: u8, count: 2, access: ro, pdo: tx}
  4020: {name: Logic Block Output PV, type: i16, count: 2, access: ro, pdo: tx, unit: 0.1 %}
  for n t in 1 1, 2 4:
    4<n>01: {name: LB<n> Lookup Table Numbers, type: u8, count: 3, range: [1, 6],
               default: [<t>, <t+1>, <t+2>]}
    4<n>02:
      {name: LB<n> Function Logical Operator, type: u8, count: 3, default: [1, 1, 0],
       values: {0: default table, 1: 1 and 2 and 3, 2: 1 or 2 or 3, 3: (1 and 2) or 3,
                4: (1 or 2) and 3}}
    for f letter in 1 A, 2 B, 3 C:
      for c in 1..3:
        4<n><f><c>:
          name: LB<n> Function <letter> Condition <c>
          type: u8
          subs:
            01: {name: Argument 1 Source, default: 1, range: [0, 13]}
            02: {name: Argument 1 Number, default: 6}
            03: {name: Argument 2 Source, default: 5, range: [0, 13]}
            04: {name: Argument 2 Number, default: 3}
            05: {name: Operator, values: {0: equal, 1: not equal, 2: greater, 3: at least,
                                          4: less, 5: at most}}

  4500: {name: Math Function Enable, type: bool, count: 2}
  4521: {name: Math Output Scaling 1 PV, type: i16, count: 2}
  4523: {name: Math Output Scaling 2 PV, type: i16, count: 2, default: 10000}
  4530: {name: Math Output Process Value, type: i16, count: 2, access: ro, pdo: tx}
  4532: {name: Math Output Decimal Digits PV, type: u8, count: 2, default: 2, range: [0, 4]}
  for m in 1..2:
    4<m+5>00: {name: Math <m> Input Source, type: u8, count: 4, range: [0, 13]}
    4<m+5>01: {name: Math <m> Input Number, type: u8, count: 4}
    4<m+5>02: {name: Math <m> Input Decimal Digits FV, type: u8, count: 4, default: 2,
             range: [0, 4]}
    4<m+5>20: {name: Math <m> Input Scaling 1 FV, type: i16, count: 4}
    4<m+5>22: {name: Math <m> Input Scaling 2 FV, type: i16, count: 4, default: 10000}
    4<m+5>40: {name: Math <m> Input Gain, type: i8, count: 4, default: 100, range: [-100, 100]}
    4<m+5>50:
      name: Math <m> Operator
      type: u8
      count: 4
      default: 9
      values: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most, 6: or,
               7: and, 8: xor, 9: plus, 10: minus, 11: times, 12: divide, 13: min, 14: max}
      subs: {01: {name: Math <m> Null Operator, access: ro, default: 0, values: {0: not used}}}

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
  - received: {objects: {value: 2500, low: 2520, high: 2522}, timeout-error: true}
  - limits: {allow: {2520: ..$2522, 2522: $2520..}}
  - for n in 1..6:
      - lookup-table:
          objects: {source: 30<n>0, number: 30<n>1, x-digits: 30<n>2,
                    axis: 30<n>4.01, response: 30<n>4.02+, x: 30<n>5, y: 30<n>6, output: 30<n>7}
          axes: {0: data, 1: time}
          responses: {0: ignore, 1: ramp, 2: jump}
          highest-data: 32767
  - for n in 1..2:
      - logic:
          objects:
            enable: 4000.0<n>
            selected: 4010.0<n>
            output: 4020.0<n>
            table: 4<n>01
            combination: 4<n>02
            for c in 1..3: {a<c>: 4<n>1<c>, b<c>: 4<n>2<c>, c<c>: 4<n>3<c>}
          tables: lookup-table.1..6
          combinations: {0: default, 1: all, 2: any, 3: both-or-third, 4: either-and-third}
          comparisons: {0: equal, 1: not-equal, 2: greater, 3: at-least, 4: less, 5: at-most}
  - for m in 1..2:
      - math:
          objects: {enable: 4500.0<m>, source: 4<m+5>00, number: 4<m+5>01,
                    input-low: 4<m+5>20, input-high: 4<m+5>22, gain: 4<m+5>40,
                    operator: 4<m+5>50.02+, output: 4530.0<m>,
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
