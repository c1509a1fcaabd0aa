# A CiA 402 servo drive of no maker. docs/drives.md describes it.
version: 1
title: CiA 402 servo drive with every mode, and program download
extends: family/generic
behaviour: cia402

objects:
  1000: {default: 0x00020192}
  1008: {default: cohil generic-drive}
  1018: {subs: {02: {default: 402}}}
  1F50: {name: Program Data, type: domain, access: wo, count: 1, size: 1048576}
  1F51: {name: Program Control, type: u8, count: 1, default: 1}
  1F56: {name: Program Software Identification, type: u32, access: ro, count: 1, default: 1}
  1F57: {name: Flash Status Identification, type: u32, access: ro, count: 1}

  6007: {name: Abort Connection Option Code, type: i16, default: 1,
         values: {0: no action, 1: fault, 2: disable voltage, 3: quick stop}}
  603F: {name: Error Code, type: u16, access: ro, pdo: tx}
  6040: {name: Controlword, type: u16, pdo: both}
  6041: {name: Statusword, type: u16, access: ro, pdo: tx}
  6042: {name: vl Target Velocity, type: i16, pdo: both, unit: rpm}
  6043: {name: vl Velocity Demand, type: i16, access: ro, pdo: tx, unit: rpm}
  6044: {name: vl Velocity Actual Value, type: i16, access: ro, pdo: tx, unit: rpm}
  6046:
    name: vl Velocity Min Max Amount
    type: u32
    count: 2
    unit: rpm
    subs: {01: {name: vl Velocity Min Amount}, 02: {name: vl Velocity Max Amount, default: 6000}}
  for index what speed in 6048 Acceleration 6000, 6049 Deceleration 6000, 604A Quick-Stop 60000:
    <index>:
      name: vl Velocity <what>
      subs:
        01: {name: Delta Speed, type: u32, default: <speed>, unit: rpm}
        02: {name: Delta Time, type: u16, default: 1, unit: s}
  605A: {name: Quick Stop Option Code, type: i16, default: 2,
         values: {0: disable, 1: slow-down ramp, 2: quick-stop ramp, 5: slow-down ramp and stay,
                  6: quick-stop ramp and stay}}
  605B: {name: Shutdown Option Code, type: i16, values: {0: disable, 1: slow-down ramp}}
  605C: {name: Disable Operation Option Code, type: i16, default: 1,
         values: {0: disable, 1: slow-down ramp}}
  605D: {name: Halt Option Code, type: i16, default: 1,
         values: {1: slow-down ramp, 2: quick-stop ramp}}
  605E: {name: Fault Reaction Option Code, type: i16, default: 2,
         values: {0: disable, 1: slow-down ramp, 2: quick-stop ramp}}
  6060:
    name: Modes of Operation
    type: i8
    pdo: both
    values: &modes
      0: no mode
      1: profile position
      2: velocity
      3: profile velocity
      4: profile torque
      6: homing
      7: interpolated position
      8: cyclic synchronous position
      9: cyclic synchronous velocity
      10: cyclic synchronous torque
  6061: {name: Modes of Operation Display, type: i8, access: ro, pdo: tx, values: *modes}
  6062: {name: Position Demand Value, type: i32, access: ro, pdo: tx, unit: counts}
  6063: {name: Position Actual Internal Value, type: i32, access: ro, pdo: tx, unit: counts}
  6064: {name: Position Actual Value, type: i32, access: ro, pdo: tx, unit: counts}
  6065: {name: Following Error Window, type: u32, default: 10000, unit: counts}
  6066: {name: Following Error Time Out, type: u16, default: 10, unit: ms}
  6067: {name: Position Window, type: u32, default: 10, unit: counts}
  6068: {name: Position Window Time, type: u16, unit: ms}
  606B: {name: Velocity Demand Value, type: i32, access: ro, pdo: tx, unit: counts/s}
  606C: {name: Velocity Actual Value, type: i32, access: ro, pdo: tx, unit: counts/s}
  606D: {name: Velocity Window, type: u16, unit: counts/s}
  606E: {name: Velocity Window Time, type: u16, unit: ms}
  606F: {name: Velocity Threshold, type: u16, unit: counts/s}
  6070: {name: Velocity Threshold Time, type: u16, unit: ms}
  6071: {name: Target Torque, type: i16, pdo: both, unit: 0.1 %}
  6072: {name: Max Torque, type: u16, default: 3000, pdo: both, unit: 0.1 %}
  6074: {name: Torque Demand, type: i16, access: ro, pdo: tx, unit: 0.1 %}
  6076: {name: Motor Rated Torque, type: u32, default: 1000, unit: mNm}
  6077: {name: Torque Actual Value, type: i16, access: ro, pdo: tx, unit: 0.1 %}
  6078: {name: Current Actual Value, type: i16, access: ro, pdo: tx, unit: 0.1 %}
  6079: {name: DC Link Circuit Voltage, type: u32, access: ro, pdo: tx, unit: mV}
  607A: {name: Target Position, type: i32, pdo: both, unit: counts}
  607C: {name: Home Offset, type: i32, unit: counts}
  607D:
    name: Software Position Limit
    type: i32
    count: 2
    unit: counts
    default: [-2147483648, 2147483647]
    subs: {01: {name: Min Position Limit}, 02: {name: Max Position Limit}}
  607E: {name: Polarity, type: u8}
  607F: {name: Max Profile Velocity, type: u32, default: 1000000, pdo: both, unit: counts/s}
  6080: {name: Max Motor Speed, type: u32, default: 6000, unit: rpm}
  6081: {name: Profile Velocity, type: u32, default: 100000, pdo: both, unit: counts/s}
  6083: {name: Profile Acceleration, type: u32, default: 1000000, pdo: both, unit: counts/s2}
  6084: {name: Profile Deceleration, type: u32, default: 1000000, pdo: both, unit: counts/s2}
  6085: {name: Quick Stop Deceleration, type: u32, default: 10000000, unit: counts/s2}
  6086: {name: Motion Profile Type, type: i16, values: {0: linear ramp}}
  6087: {name: Torque Slope, type: u32, default: 10000, pdo: both, unit: 0.1 %/s}
  608F:
    name: Position Encoder Resolution
    type: u32
    count: 2
    default: [10000, 1]
    subs: {01: {name: Encoder Increments}, 02: {name: Motor Revolutions}}
  6098: {name: Homing Method, type: i8, default: 37, values: [0..14, 17..30, 33..35, 37]}
  6099:
    name: Homing Speeds
    type: u32
    count: 2
    unit: counts/s
    default: [100000, 10000]
    subs: {01: {name: Speed During Search for Switch}, 02: {name: Speed During Search for Zero}}
  609A: {name: Homing Acceleration, type: u32, default: 1000000, unit: counts/s2}
  60B0: {name: Position Offset, type: i32, pdo: both, unit: counts}
  60B1: {name: Velocity Offset, type: i32, pdo: both, unit: counts/s}
  60B2: {name: Torque Offset, type: i16, pdo: both, unit: 0.1 %}
  60C0: {name: Interpolation Sub Mode Select, type: i16, values: {0: linear}}
  60C1:
    name: Interpolation Data Record
    type: i32
    count: 1
    pdo: both
    subs: {01: {name: First Set-Point, unit: counts}}
  60C2:
    name: Interpolation Time Period
    subs:
      01: {name: Interpolation Time Period Value, type: u8, default: 10}
      02: {name: Interpolation Time Index, type: i8, default: -3, range: [-128, 63]}
  60C5: {name: Max Acceleration, type: u32, default: 0xFFFFFFFF, unit: counts/s2}
  60C6: {name: Max Deceleration, type: u32, default: 0xFFFFFFFF, unit: counts/s2}
  60E0: {name: Positive Torque Limit Value, type: u16, default: 3000, pdo: both, unit: 0.1 %}
  60E1: {name: Negative Torque Limit Value, type: u16, default: 3000, pdo: both, unit: 0.1 %}
  60F2: {name: Positioning Option Code, type: u16, range: [0, 2]}
  60F4: {name: Following Error Actual Value, type: i32, access: ro, pdo: tx, unit: counts}
  60F8: {name: Max Slippage, type: i32, unit: counts/s}
  60FD: {name: Digital Inputs, type: u32, access: ro, pdo: tx}
  60FF: {name: Target Velocity, type: i32, pdo: both, unit: counts/s}
  6502: {name: Supported Drive Modes, type: u32, access: ro, default: 0x3EF}

# The position and the speed change in every millisecond of a move, so they wait for a SYNC.
# python-canopen takes a TPDO that it has seen twice for a periodic one, and waits 200 ms for more.
pdos:
  rpdo1:  # 1400, 1600
    {id: $NODEID+0x200, map: [6040]}
  rpdo2:  # 1401, 1601
    {id: $NODEID+0x300, map: [6040, 6060]}
  rpdo3:  # 1402, 1602
    {id: $NODEID+0x400, map: [6040, 607A]}
  rpdo4:  # 1403, 1603
    {id: $NODEID+0x500, map: [6040, 60FF]}
  tpdo1:  # 1800, 1A00
    {id: $NODEID+0x180, type: 255, timer: 100, subs: 6, map: [6041]}
  tpdo2:  # 1801, 1A01
    {id: $NODEID+0x280, type: 255, timer: 100, subs: 6, map: [6041, 6061]}
  tpdo3:  # 1802, 1A02
    {id: $NODEID+0x380, type: 1, subs: 6, map: [6041, 6064]}
  tpdo4:  # 1803, 1A03
    {id: $NODEID+0x480, type: 1, subs: 6, map: [6041, 606C]}
