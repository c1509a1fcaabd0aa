# The communication objects that generic-drive, generic-encoder and generic-inclinometer share.
version: 1
vendor: cohil
supply: {min: 9 V, max: 60 V}
objects:
  1000: {name: Device Type, type: u32, access: ro}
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
  1008: {name: Manufacturer Device Name, type: string, access: const}
  1009: {name: Manufacturer Hardware Version, type: string, access: const, default: virtual}
  100A: {name: Manufacturer Software Version, type: string, access: const, default: "1.0"}
  100C: {name: Guard Time, type: u16, unit: ms}
  100D: {name: Life Time Factor, type: u8}
  for index verb in 1010 Store, 1011 Restore:
    <index>:
      name: <verb> Parameters
      type: u32
      count: 3
      default: 1
      subs:
        01: {name: <verb> All Parameters}
        02: {name: <verb> Communication Parameters}
        03: {name: <verb> Application Parameters}
  1014: {name: COB-ID EMCY, type: u32, default: $NODEID+0x80}
  1015: {name: Inhibit Time EMCY, type: u16, unit: 100 us}
  1016: {name: Consumer Heartbeat Time, type: u32, count: 4}
  1017: {name: Producer Heartbeat Time, type: u16, unit: ms}
  1018:
    name: Identity Object
    type: u32
    access: ro
    subs:
      01: {name: Vendor ID}
      02: {name: Product Code}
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
    name: SDO Server Parameter
    type: u32
    access: ro
    subs:
      01: {name: COB-ID Client to Server, default: $NODEID+0x600}
      02: {name: COB-ID Server to Client, default: $NODEID+0x580}
  # With bit 2 set, the node waits for its master.
  1F80: {name: NMT Startup, type: u32, default: 4}
