# A boom with a lever and a position sensor, both from 0.5 to 4.5 V. The PLC reads them in TPDO1,
# and commands the currents that raise and lower the boom in RPDO1.
version: 1
names:
  lever: boom.in2
  sensor: boom.in1
  raise: boom.out1.current
  lower: boom.out2.current
  height: lift.position
nodes:
  boom:
    device: ax021901
    id: 10
    objects:
      1017: 100           # heartbeat, in ms
      1800.05: 10         # TPDO1's period
      for n in 1..2:      # these outputs follow RPDO1 in mA, without ramps
        2340.0<n>: 1
        7320.0<n>: 0
        7322.0<n>: 1500
        2330.0<n>: 0
        2331.0<n>: 0
      for n in 3..4:      # the others are not used
        2340.0<n>: 0
      for n in 3..7:      # inputs with nothing wired would report a fault
        6112.0<n>: 0
    pins:
      in1: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      in2: 2.5 V
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
      out2: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: raise, b: lower, threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
