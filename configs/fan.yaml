# A hydraulic fan drive. The controller's own PID loop holds the speed that a knob asks for.
#   in1   the knob: 0.5 V is 0 rpm and 4.5 V is 3000 rpm
#   in2   a wheel of 8 teeth on the fan's shaft
#   out1  the valve
version: 1
nodes:
  drive:
    device: ax021901
    id: 11
    objects:
      1017: 100           # heartbeat, in ms
      # Input 2 counts pulses, and reads from 0 to 3000.0 rpm.
      6110.02: 60
      2101.02: 8
      7148.02: 0
      7120.02: 0
      7121.02: 0
      # PID 1 takes its target from input 1 and its feedback from input 2.
      2453.01: 2
      2454.01: 1
      2455.01: 2
      2456.01: 2
      7450.01: 5          # a gain of 0.5
      7452.01: 100        # integral time, in ms
      2452.01: 0          # no derivative term
      2450.01: 0          # no dead zone
      # Output 1 follows it from the valve's threshold up, without ramps and with dither.
      2340.01: 6
      2341.01: 1
      7320.01: 0          # the loop gives 0 to 100.0 %
      7322.01: 1000
      7321.01: 300
      2330.01: 0
      2331.01: 0
      2321.01: 100
      # The other outputs and inputs are not used.
      for n in 2..4: {2340.0<n>: 0}
      2352.05: 0          # or output 5 would come on with output 1
      for n in 3..7: {6112.0<n>: 0}
    pins:
      in1: 2.5 V
      in2: {from: fan.speed, wheel: {teeth: 8}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: drive.out1.current, threshold: 300 mA, full: 1500 mA, flow: 70 L/min,
                  hysteresis: 60 mA}}
  fan: {fan: {flow: spool.flow, displacement: 20 cm3, inertia: 0.15 kg m2,
              power: 10 kW, at: 3000 rpm, relief: 250 bar, leakage: 10 L/min}}
