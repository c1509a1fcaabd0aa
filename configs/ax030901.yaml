# The speed-sensor input on a wheel of 60 teeth that swings between 600 and 2400 RPM. Start the
# node and watch TPDO1, then try `cohil ctl fault speed.in1 open`.
version: 1
nodes:
  speed:
    device: ax030901
    id: 20
    objects:
      1017: 100                 # heartbeat, in ms
      2101.01: 60               # teeth; this also loads the span for RPM, 50 to 3300
      61A0.01: 1                # moving average
      2110.01: 1                # report a speed outside the span
      2110.02: 1                # and a sensor current outside 5 to 20 mA
      5050.01: 7                # and the temperature and supply
    pins:
      in1: {sine: {min: 600 Hz, max: 2400 Hz, period: 10 s}}
      in1.current: 10.5 mA      # the mean of a two-wire sensor's 7 and 14 mA
