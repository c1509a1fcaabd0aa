# A small telescopic crane. Two levers move two cylinders on one pump, the controller cuts out the
# movements that would raise the load moment past 60 kNm, and an emergency stop cuts its power.
# Start the node, then try `cohil ctl set tele-lever 4.5V` and `cohil ctl set stop.pressed on`.
version: 1
names:
  lift-lever: valves.in1        # above 2.65 V raises the boom, below 2.35 V lowers it
  tele-lever: valves.in2        # above extends it, below retracts it
  raise: valves.out1.current
  lower: valves.out2.current
  extend: valves.out3.current
  retract: valves.out4.current
nodes:
  valves:
    device: ax021901
    id: 10
    objects:
      1017: 100                 # heartbeat, in ms
      # Each lever drives two coils with 300 to 1500 mA, one on each side of its middle.
      2341.02: 1
      2341.03: 2
      2341.04: 2
      for n in 1, 3:
        7320.0<n>: 2650
        7321.0<n>: 300
        2342.0<n>: 1
      for n in 2, 4:
        7322.0<n>: 2350
        7321.0<n>: 1500
        7323.0<n>: 300
        2342.0<n>: 2
      # All ramp in 250 ms, and drop to 0 mA if a wire breaks.
      for n in 1..4:
        2330.0<n>: 250
        2331.0<n>: 250
        7341.0<n>: 0
      # Input 3 has the load moment. It counts as on from 60 kNm, and as off again from 55 kNm.
      7120.03: 3250
      7122.03: 3500
      # While it is on, lowering and extending are disabled.
      for n in 2..3:
        2350.0<n>: 2
        2351.0<n>: 3
      # Inputs with nothing wired are off, or they would fault.
      for n in 4..7:
        6112.0<n>: 0
    pins:
      in1: 2.5 V
      in2: 2.5 V
      in3: {from: moment.output, map: {0 kNm: 0.5 V, 80 kNm: 4.5 V}}
models:
  stop: {emergency-stop: {feeds: valves}}
  pump: {pump: {flow: 60 L/min, relief: 210 bar}}
  lift-valve: {valve: {a: raise, b: lower, threshold: 300 mA, full: 1500 mA, flow: 50 L/min}}
  tele-valve: {valve: {a: extend, b: retract, threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  hook: 800 kg
  # The lift cylinder stands upright, and bears on the boom 1 m from its pivot.
  lift:
    cylinder:
      flow: lift-valve.flow
      pump: pump
      bore: 100 mm
      rod: 56 mm
      stroke: 900 mm
      initial: 500 mm
      load: moment.output / (1 m * cos(angle.output))
  tele:
    cylinder:
      flow: tele-valve.flow
      pump: pump
      bore: 63 mm
      rod: 40 mm
      stroke: 3 m
      load: hook.value * 9.81 m/s2 * sin(angle.output)
  angle: {formula: asin(lift.position / 1 m)}
  reach: {formula: (4 m + tele.position) * cos(angle.output)}
  moment: {formula: hook.value * 9.81 m/s2 * reach.output}
