# The valve controller moves a cylinder from one joystick: above 2.65 V coil A extends it, and
# below 2.35 V coil B retracts it. Start the node, then try `cohil ctl set valve.in1 4V`.
version: 1
nodes:
  valve:
    device: ax021901
    id: 10
    objects:
      1017: 100                 # heartbeat, in ms
      # Output 1 is coil A: 300 to 1500 mA, and off below its first point.
      7320.01: 2650
      7321.01: 300
      2342.01: 1
      # Output 2 is coil B, its mirror image on the same input.
      2341.02: 1
      7322.02: 2350
      7321.02: 1500
      7323.02: 300
      2342.02: 2
      # Both ramp in 250 ms, and drop to 0 mA if the joystick's wire breaks.
      2330.01: 250
      2330.02: 250
      2331.01: 250
      2331.02: 250
      7341.01: 0
      7341.02: 0
      # Input 2 reads the position as 0 to 800.0 mm, in 7130h.
      6132.02: 1
      7121.02: 0
      7123.02: 8000
      # Inputs with nothing wired are off, or they would fault.
      6112.03: 0
      6112.04: 0
      6112.05: 0
      6112.06: 0
      6112.07: 0
    pins:
      in1: 2.5 V
      in2: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
      out2: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: valve.out1.current, b: valve.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
