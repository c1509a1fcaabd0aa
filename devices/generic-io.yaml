# A CiA 401 node of no maker, with every CANopen service. docs/devices/generic-io.md describes it.
version: 1
title: CiA 401 I/O with 16 + 16 digital and 4 + 4 analog channels
vendor: cohil
supply: {min: 9 V, max: 36 V}

pins:
  for n in 1..16:
    di<n>: {role: input, kinds: [digital]}
  for m in 1..16:
    do<m>: {role: switch-output, kinds: [digital]}
  for n in 1..4:
    ai<n>: {role: input, kinds: [voltage]}
  for m in 1..4:
    ao<m>: {role: signal-output, kinds: [voltage]}

canopen:
  objects: {autostart: 5555, time-of-day: 2300}

objects:
  # Profile 401, with digital and analog inputs and outputs.
  1000: {name: Device Type, type: u32, access: ro, default: 0x000F0191}
  1001: {name: Error Register, type: u8, access: ro, pdo: tx}
  1003:
    name: Pre-Defined Error Field
    type: u32
    access: ro
    count: 8
    subs: {00: {name: Number of Errors, access: rw, default: 0}}
  1005: {name: COB-ID SYNC, type: u32, default: 0x80}
  1006: {name: Communication Cycle Period, type: u32, unit: us}
  1007: {name: Synchronous Window Length, type: u32, unit: us}
  1008: {name: Manufacturer Device Name, type: string, access: const, default: cohil generic-io}
  1009: {name: Manufacturer Hardware Version, type: string, access: const, default: virtual}
  100A: {name: Manufacturer Software Version, type: string, access: const, default: "1.0"}
  100C: {name: Guard Time, type: u16, unit: ms}
  100D: {name: Life Time Factor, type: u8}
  for index verb in 1010 Store, 1011 Restore:
    <index>:
      name: <verb> Parameters
      type: u32
      count: 4
      default: 1
      subs:
        01: {name: <verb> All Parameters}
        02: {name: <verb> Communication Parameters}
        03: {name: <verb> Application Parameters}
        04: {name: <verb> Manufacturer Parameters}
  1012: {name: COB-ID TIME, type: u32, default: 0x80000100}
  1014: {name: COB-ID EMCY, type: u32, default: $NODEID+0x80}
  1015: {name: Inhibit Time EMCY, type: u16, unit: 100 us}
  1016: {name: Consumer Heartbeat Time, type: u32, count: 8}
  1017: {name: Producer Heartbeat Time, type: u16, unit: ms}
  1018:
    name: Identity Object
    type: u32
    access: ro
    subs:
      01: {name: Vendor ID}
      02: {name: Product Code, default: 401}
      03: {name: Revision Number, default: 0x00010000}
      04: {name: Serial Number}
  1019: {name: Synchronous Counter Overflow Value, type: u8, values: [0, 2..240]}
  1020:
    name: Verify Configuration
    type: u32
    count: 2
    subs: {01: {name: Configuration Date}, 02: {name: Configuration Time}}
  1029:
    name: Error Behaviour
    type: u8
    count: 1
    values: {0: pre-operational, 1: no state change, 2: stopped}
    subs: {01: {name: Communication Error}}
  1200:
    name: SDO Server 1 Parameter
    type: u32
    access: ro
    subs:
      01: {name: COB-ID Client to Server, default: $NODEID+0x600}
      02: {name: COB-ID Server to Client, default: $NODEID+0x580}
  for index n in 1201 2, 1202 3, 1203 4:
    <index>:
      name: SDO Server <n> Parameter
      subs:
        01: {name: COB-ID Client to Server, type: u32, default: 0x80000000}
        02: {name: COB-ID Server to Client, type: u32, default: 0x80000000}
        03: {name: Node ID of the Client, type: u8, range: [0, 127]}
  1FA0: {name: Object Scanner List, type: u32, count: 8}
  1FD0: {name: Object Dispatching List, type: u64, count: 8}

  # One object of each type, to try a master on. The index is 2000h plus the type's number.
  for index kind in 2001 bool, 2002 i8, 2003 i16, 2004 i32:
    <index>: {name: Test <kind>, type: <kind>, pdo: both}
  for index kind in 2005 u8, 2006 u16, 2007 u32, 2008 f32:
    <index>: {name: Test <kind>, type: <kind>, pdo: both}
  for index kind in 2009 string, 200A octets, 200B unicode, 200F domain:
    <index>: {name: Test <kind>, type: <kind>}
  for index kind in 200C time-of-day, 200D time-difference, 2010 i24, 2011 f64, 2012 i40, 2013 i48:
    <index>: {name: Test <kind>, type: <kind>, pdo: both}
  for index kind in 2014 i56, 2015 i64, 2016 u24, 2018 u40, 2019 u48, 201A u56, 201B u64:
    <index>: {name: Test <kind>, type: <kind>, pdo: both}
  2100: {name: Test Limits, type: i16, range: [-100, 100], pdo: both}
  2101: {name: Test Write Only, type: u32, access: wo, pdo: rx}
  2102: {name: Test Read Only, type: u32, access: ro, pdo: tx}
  2103: {name: Test Bytes, type: u8, count: 8, pdo: both, live: true}
  2200: {name: Input Filter Time, type: u8, default: 5, unit: ms}
  2300: {name: Latest TIME Stamp, type: time-of-day, access: ro, pdo: tx}
  5555: {name: Start in Operational Mode, type: bool}

  6000: {name: Read Input 8-Bit, type: u8, count: 2, access: ro, pdo: tx}
  6002: {name: Polarity Input 8-Bit, type: u8, count: 2}
  6003: {name: Filter Constant Input 8-Bit, type: u8, count: 2}
  6005: {name: Global Interrupt Enable Digital, type: bool, default: 1}
  6006: {name: Interrupt Mask Any Change 8-Bit, type: u8, count: 2, default: 0xFF}
  6007: {name: Interrupt Mask Low-to-High 8-Bit, type: u8, count: 2}
  6008: {name: Interrupt Mask High-to-Low 8-Bit, type: u8, count: 2}

  6200: {name: Write Output 8-Bit, type: u8, count: 2, pdo: both}
  6202: {name: Change Polarity Output 8-Bit, type: u8, count: 2}
  6206: {name: Error Mode Output 8-Bit, type: u8, count: 2, default: 0xFF}
  6207: {name: Error Value Output 8-Bit, type: u8, count: 2}
  6208: {name: Filter Mask Output 8-Bit, type: u8, count: 2, default: 0xFF}

  6401: {name: Read Analog Input 16-Bit, type: i16, count: 4, access: ro, pdo: tx, unit: mV}
  6411: {name: Write Analog Output 16-Bit, type: i16, count: 4, pdo: both, unit: mV}
  6421: {name: Analog Input Interrupt Trigger Selection, type: u8, count: 4, default: 7,
         range: [0, 31]}
  6423: {name: Analog Input Global Interrupt Enable, type: bool}
  6424: {name: Analog Input Interrupt Upper Limit, type: i32, count: 4, unit: mV}
  6425: {name: Analog Input Interrupt Lower Limit, type: i32, count: 4, unit: mV}
  6426: {name: Analog Input Interrupt Delta, type: u32, count: 4, unit: mV}
  6427: {name: Analog Input Interrupt Negative Delta, type: u32, count: 4, unit: mV}
  6428: {name: Analog Input Interrupt Positive Delta, type: u32, count: 4, unit: mV}
  6443: {name: Analog Output Error Mode, type: u8, count: 4, default: 1,
         values: {0: keep the value, 1: take the error value}}
  6444: {name: Analog Output Error Value, type: i32, count: 4, unit: mV}

pdos:
  rpdo1:  # 1400, 1600
    {id: $NODEID+0x200, entries: 64, map: [6200.01, 6200.02]}
  rpdo2:  # 1401, 1601
    {id: $NODEID+0x300, map: [6411.01, 6411.02, 6411.03, 6411.04]}
  rpdo3:  # 1402, 1602
    {id: [$NODEID+0x400, invalid]}
  rpdo4:  # 1403, 1603
    {id: [$NODEID+0x500, invalid]}
  tpdo1:  # 1800, 1A00
    {id: $NODEID+0x180, type: 255, subs: 6, entries: 64, map: [6000.01, 6000.02]}
  tpdo2:  # 1801, 1A01
    {id: $NODEID+0x280, type: 255, subs: 6, map: [6401.01, 6401.02, 6401.03, 6401.04]}
  tpdo3:  # 1802, 1A02
    {id: [$NODEID+0x380, invalid], type: 255, subs: 6}
  tpdo4:  # 1803, 1A03
    {id: [$NODEID+0x480, invalid], type: 255, subs: 6}

blocks:
  - io-digital-input:
      pins: di1..di16
      objects: {state: 6000, polarity: 6002, filter: 6003, filter-time: 2200, interrupts: 6005,
                any-change: 6006, rising: 6007, falling: 6008}
  - io-digital-output:
      pins: do1..do16
      objects: {command: 6200, polarity: 6202, error-mode: 6206, error-value: 6207, mask: 6208}
  - io-analog-input:
      pins: ai1..ai4
      resolution: 1 mV
      limit: 10 V
      objects: {value: 6401, triggers: 6421, interrupts: 6423, upper-limit: 6424,
                lower-limit: 6425, delta: 6426, negative-delta: 6427, positive-delta: 6428}
  - io-analog-output:
      pins: ao1..ao4
      resolution: 1 mV
      limit: 10 V
      objects: {command: 6411, error-mode: 6443, error-value: 6444}
