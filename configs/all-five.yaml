# All five controllers on one bus. Once started, they feed each other by PDO with no master:
#
#   boom.in1, a joystick     -- 18Ah -->  valves.out1, 300 to 1500 mA
#   speed.in1, a shaft       -- 194h -->  gauges.out1, 0 to 5 V for 0 to 3000 RPM
#   gauges.out1              -- wire -->  quad.in1, which drives the fan's coil on quad.out1
version: 1
buses:
  can0: {bit-rate: 250 kbit/s}
nodes:
  boom:
    device: ax021901
    id: 10
    objects: {1017: 100}
    pins: {in1: 2.5 V, in2: 0.5 V, in3: 0.5 V, in4: 0.5 V, in5: 0.5 V, in6: 0.5 V, in7: 10 Hz}
  valves:
    device: ax020411
    id: 11
    objects:
      - {1017: 100, 1400.01: 0xC000020B}
      - {1400.01: 0x4000018A, 7322.01: 4500, 7320.01: 500}
      - for n in 1..8:
          6112.0<n>: 0                      # its analog inputs are not wired
  speed:
    device: ax030901
    id: 20
    objects: {1017: 100, 2101.01: 60}       # teeth
    pins: {in1: 1500 Hz}
  gauges:
    device: ax030501
    id: 30
    objects:
      - {1017: 100, 7322.01: 3000, 1400.01: 0x8000021E, 1600.00: 1}
      - {1400.01: 0x194}
  quad:
    device: ax020506
    id: 40
    objects:
      1017: 100
      3010.01: 1
      1016.01: 0x001400FA       # without the speed sensor's heartbeat for 250 ms,
      7341.01: 1500             # the fan runs flat out
    pins:
      in1: {from: gauges.out1.voltage}
