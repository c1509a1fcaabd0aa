# The boom under a PLC's control.
#   RPDO1, 20Ah: the currents that raise and lower it, in mA, as the first two of four words
#   TPDO1, 18Ah: its position as the first word, from 500 (0 mm) to 4500 (800 mm), every 10 ms
version: 1
nodes:
  boom:
    device: ax021901
    id: 10
    objects:
      1017: 100           # heartbeat, in ms
      1800.05: 10         # TPDO1's period
      # Outputs 1 and 2 follow RPDO1 in mA, without ramps. The others are not used.
      2340.01: 1
      2340.02: 1
      2340.03: 0
      2340.04: 0
      7320.01: 0
      7320.02: 0
      7322.01: 1500
      7322.02: 1500
      2330.01: 0
      2330.02: 0
      2331.01: 0
      2331.02: 0
      # Inputs with nothing wired would report a fault.
      6112.02: 0
      6112.03: 0
      6112.04: 0
      6112.05: 0
      6112.06: 0
      6112.07: 0
    pins:
      in1: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
      out2: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: boom.out1.current, b: boom.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
