# An ax020411 that moves a boom as its master says, and holds a fan's speed by itself.
#   20A#DC05000000000000   RPDO1: 1500 mA on out1 raises the boom; out2 lowers it
#   50A#0001               RPDO4: the work light on dout1
# TPDO1 has the boom's position in mV and, in its third word, the fan's speed in 0.1 rpm.
version: 1
nodes:
  machine:
    device: ax020411
    id: 10
    objects:
      - {1017: 100, 2330.01: 250, 2331.01: 250, 2330.02: 250, 2331.02: 250}
      # Inputs that are not wired would report a broken wire.
      - {6112.02: 0, 6112.04: 0, 6112.05: 0, 6112.06: 0, 6112.07: 0}
      # in3 measures rpm. It may stand still without a fault.
      - {6110.03: 60, 2101.03: 8, 2110.03: 0}
      # PID 1 compares it with constant 3, 1500.0 rpm: G 0.5, Ti 300 ms, tolerance 0.1 %.
      - {5010.03: 15000, 2453.01: 3, 2454.01: 3, 2455.01: 2, 2456.01: 3, 7452.01: 300, 2450.01: 1}
      # out3 follows PID 1, whose 0 to 100.0 % become 300 to 1500 mA, without a ramp.
      - {2340.03: 4, 2341.03: 1, 7320.03: 0, 7322.03: 1000, 2330.03: 0, 2331.03: 0}
    pins:
      in1: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      in3: {from: cooler.speed, wheel: {teeth: 8}}
      din1: {from: lift.position, threshold: {at: 790 mm}}
      for n in 1..3:
        out<n>: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
      dout1: {lamp: {power: 55 W, voltage: 24 V}}
models:
  spool: {valve: {a: machine.out1.current, b: machine.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
  throttle: {valve: {a: machine.out3.current, threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  cooler: {fan: {flow: throttle.flow, displacement: 16 cm3, inertia: 0.05 kg m2,
                 power: 4 kW, at: 2000 rpm, relief: 250 bar, leakage: 5 L/min}}
