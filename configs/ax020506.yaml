# A joystick on in1 drives a valve's A and B coils, and a button on in2 toggles a lamp. Both work
# without a master. Try `cohil ctl set quad.in2 on`, or `cohil ctl fault quad.in1 open`.
version: 1
nodes:
  quad:
    device: ax020506
    id: 40
    objects:
      1017: 100                 # heartbeat, in ms
      20A0.01: 0x01             # report the joystick outside 0.2 to 4.8 V
      for n profile in 1 2, 2 4:
        3010.0<n>: 1            # controlled by in1,
        3020.0<n>: <profile>    # above or below its deadband,
        3030.0<n>: 300          # from 300 mA up,
        3070.0<n>: 100          # with dither
        3080.0<n>: 300          # and ramps, in ms
        3090.0<n>: 300
      6112.02: 10               # in2 is digital
      3001.05: 12               # and controls out5,
      3002.01: 0x10             # which is latched
    pins:
      in1: {sine: {min: 0.5 V, max: 4.5 V, period: 8 s}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
      out2: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
