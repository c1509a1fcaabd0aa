# The communication objects that Axiomatic's CANopen controllers share. A device adds the defaults of
# 1000h, 1018h.02 and 1018h.03 and its PDOs, and amends the sizes and defaults that differ.
version: 1
vendor: Axiomatic Technologies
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
