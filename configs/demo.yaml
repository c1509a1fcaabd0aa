# What `make run` starts: a machine that works by itself, with no master on the bus.
# Setting a pin takes it over: cohil ctl set boom.in1 3.5V
version: 1
nodes:
  # A joystick raises the boom through in1 and out1, and lowers it through in2 and out2.
  boom:
    device: ax021901
    id: 10
    objects:
      5555: 1             # starts without being told to
      1017: 1000          # heartbeat, in ms
      for n in 1..2: {2330.0<n>: 250, 2331.0<n>: 250, 2321.0<n>: 100}     # ramps and dither
      for n in 3..4: {2340.0<n>: 0}
      2352.05: 0          # out5 follows in8, and not the other outputs
      for n in 5..7: {6112.0<n>: 0}
    pins:
      in1: {table: {0 s: 0.5 V, 1 s: 4 V, 4 s: 4 V, 5 s: 0.5 V, 12 s: 0.5 V}, repeat: true}
      in2: {table: {6 s: 0.5 V, 7 s: 3.5 V, 10 s: 3.5 V, 11 s: 0.5 V, 12 s: 0.5 V}, repeat: true}
      in3: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}, noise: 2 mV}
      in4: {from: lift.pressure, map: {0 bar: 0.5 V, 400 bar: 4.5 V}, lag: 20 ms, noise: 5 mV}
      in8: {from: lift.position, threshold: {at: 600 mm, above: off, below: open}, bounce: 5 ms}
      for n in 1..2:
        out<n>: {coil: {resistance: 7 Ohm, inductance: 30 mH,
                        heating: {rise: 60 degC, at: 15 W, lag: 2 min}}}
      out5: {lamp: {power: 21 W, voltage: 24 V}}      # lit by the limit switch on in8

  # A PID loop makes the fan's speed, on in2, follow in1. configs/fan.yaml explains the objects.
  cooler:
    device: ax021901
    id: 11
    objects:
      - {5555: 1, 1017: 1000}
      - {6110.02: 60, 2101.02: 8, 7148.02: 0, 7120.02: 0, 7121.02: 0}
      - {2453.01: 2, 2455.01: 2, 2456.01: 2, 7452.01: 100, 2452.01: 0, 2450.01: 0}
      - {2340.01: 6, 7320.01: 0, 7322.01: 1000, 7321.01: 300, 2330.01: 0, 2331.01: 0}
      - for n in 2..4: {2340.0<n>: 0}
      - {2352.05: 0}
      - for n in 3..7: {6112.0<n>: 0}
    pins:
      in1: {sine: {min: 1.5 V, max: 3.5 V, period: 20 s}}
      in2: {from: fan.speed, wheel: {teeth: 8}}

models:
  battery: {supply: {voltage: 24 V, resistance: 0.2 Ohm, feeds: [boom, cooler]}}
  spool: {valve: {a: boom.out1.current, b: boom.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min, hysteresis: 60 mA}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, rod: 36 mm, stroke: 800 mm,
                    load: {from: lift.position, map: {0 mm: 40 kN, 800 mm: 15 kN}}}}
  throttle: {valve: {a: cooler.out1.current, threshold: 300 mA, full: 1500 mA, flow: 70 L/min}}
  fan: {fan: {flow: throttle.flow, displacement: 20 cm3, inertia: 0.15 kg m2,
              power: 10 kW, at: 3000 rpm, leakage: 10 L/min}}
