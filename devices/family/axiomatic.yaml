# The protocol habits and communication objects that Axiomatic's CANopen controllers share.
# A device adds its identity, PDOs and error codes, and amends the sizes and defaults that differ.
version: 1
vendor: Axiomatic Technologies
canopen:
  bit-rate: 125 kbit/s
  lss: {reset-on-leaving: true}
  tpdo-on-change: false
  rpdo-timeout-from: start
  granularity: 8
  dummy-mapping: false
  mpdo: false
  error-history: active
  error-register: 0x01
  standard-errors: false
  objects: {autostart: 5555}
objects:
  1000: {name: Device Type, type: u32, access: ro}
  1001: {name: Error Register, type: u8, access: ro}
  1002: {name: Manufacturer Status Register, type: u32, access: ro}
  1003:
    name: Pre-Defined Error Field
    type: u32
    access: ro
    count: 16
    subs:
      00: {name: Number of Errors, type: u8, access: rw, default: 0}
  100C: {name: Guard Time, type: u16, unit: ms}
  100D: {name: Life Time Factor, type: u8}
  1010:
    name: Store Parameters
    type: u32
    count: 4
    default: 1
    subs:
      01: {name: Save All Parameters}
      02: {name: Save Communication Parameters}
      03: {name: Save Application Parameters}
      04: {name: Save Manufacturer Parameters}
  1011:
    name: Restore Default Parameters
    type: u32
    count: 4
    default: 1
    subs:
      01: {name: Restore All Parameters}
      02: {name: Restore Communication Parameters}
      03: {name: Restore Application Parameters}
      04: {name: Restore Manufacturer Parameters}
  1016: {name: Consumer Heartbeat Time, type: u32, count: 4}
  1017: {name: Producer Heartbeat Time, type: u16, values: [0, 10..65535], unit: ms}
  1018:
    name: Identity Object
    type: u32
    access: ro
    subs:
      01: {name: Vendor ID, default: 0x55}
      02: {name: Product Code}
      03: {name: Revision Number}
      04: {name: Serial Number}
  1020:
    name: Verify Configuration
    type: u32
    access: ro
    count: 2
    subs:
      01: {name: Configuration Date}
      02: {name: Configuration Time}
  1029:
    name: Error Behaviour
    type: u8
    count: 5
    default: 1
    values: {0: pre-operational, 1: no state change, 2: stopped}
    subs:
      01: {name: Communication Fault, default: 0}
      02: {name: Digital Input Fault}
      03: {name: Analog Input Fault}
      04: {name: Digital Output Fault}
      05: {name: Analog Output Fault}
  5555: {name: Start in Operational Mode, type: bool}
