# A joystick-driven boom: in1 raises it through out1, in2 lowers it through out2, and in3 reads its
# position. `cohil run` needs the interface vcan0 for it; `cohil test` does not.
version: 1
buses:
  can0: {socketcan: vcan0}
nodes:
  boom:
    device: ax021901
    id: 10
    objects: {1017: 100, 2330.01: 250}      # heartbeat and ramp up, in ms
    pins:
      in1: 2.5 V
      in2: {sine: {min: 0.5 V, max: 4.5 V, period: 4 s}}
      in3: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: boom.out1.current, b: boom.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
