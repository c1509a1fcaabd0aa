# Every key of a bench file, and every kind of source, load and model.
version: 1
seed: 7
strict: false
buses:
  can0: {bit-rate: 125 kbit/s}
  can1: {bit-rate: 125 kbit/s, pacing: true}
nodes:
  boom:
    device: ax021901
    id: 10
    objects: {1017: 100, 2330.01: 0}
    pins:
      in1: 2.5 V
      in2: {sine: {min: 0.5 V, max: 4.5 V, period: 400 ms, shift: 10 ms}, noise: 5 mV}
      in3: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}, lag: 5 ms}
      in4: {csv: {file: lever.csv, column: lever}, repeat: true}
      in5: {from: oil.temperature, ntc: {resistance: 10 kΩ, beta: 3950, at: 25 °C}}
      in6: {square: {min: 1 V, max: 4 V, period: 70 ms, duty: 30 %}}
      in7: {from: fan.speed, wheel: {teeth: 8}}
      in8: {from: lift.position, threshold: {at: 2 mm, above: off, below: open}, bounce: 5 ms}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH,
                    heating: {rise: 60 degC, at: 15 W, lag: 2 min}}}
      out2: {resistor: 24 Ohm}
      out5: {lamp: {power: 21 W, voltage: 24 V}}
    drive:
      2500.01: {from: lift.position, map: {0 mm: 0, 800 mm: 8000}}
  io:
    device: generic-io
    id: 5
    bus: can1
    strict: true
    objects:
      - {1801.01: 0x80000285, 1801.05: 100}
      - {1801.01: 0x285}
    pins:
      ai1: {table: {0 s: 1 V, 200 ms: 4 V}, hold: true}
      ai2: {ramp: {from: 0 V, to: 10 V, over: 1 s, at: 50 ms}}
      ai3: {step: {from: 1 V, to: 2 V, at: 120 ms}}
      ai4: boom.out1
      di1: {switch: on}
  for n in 1..2:
    coil<n>: {device: devices/coil-driver.yaml, id: <n+20>, pins: {in1: <n> V, in2: {constant: 1 V}}}
  speed: {device: devices/speed-input.yaml, id: 30, bit-rate: 125 kbit/s, pins: {in1: [1 kHz, 40 %]}}
  quad: {device: devices/quad.yaml, id: 31}
  tilt: {device: devices/tilt-sensor.eds, dcf: devices/tilt-sensor.dcf}
  spare: {device: ax030501, id: none, power: off}
models:
  lever: 40 %
  spool: {valve: {a: boom.out1.current, b: boom.out2.current, threshold: 300 mA, full: 1500 mA,
                  hysteresis: 20 mA, lag: 10 ms, flow: 40 L/min}}
  dump: {on-off-valve: {a: boom.out1.current, pull-in: 500 mA, drop-out: 200 mA, flow: 20 L/min}}
  lift: {cylinder: {flow: spool.flow, load: 5 kN, bore: 63 mm, rod: 30 mm, stroke: 800 mm,
                    relief: 200 bar}}
  fan: {fan: {flow: dump.flow, power: 3 kW, at: 2000 rpm, displacement: 10 cm3,
              inertia: 0.01 kg m2}}
  winch: {motor: {flow: spool.flow, displacement: 50 cc, inertia: 20 kg cm2, leakage: 1 L/min}}
  sump: {tank: {inflow: dump.flow, outflow: spool.flow, capacity: 20 L, initial: 10 L, drain: 1 h}}
  oil: {thermal: {power: 2 kW, ambient: 20 degC, cooling: lever.value, rise: 40 degC, at: 2 kW,
                  lag: 10 s}}
  battery: {supply: {voltage: 25 V, resistance: 50 mOhm, load: 10 A, feeds: [boom]}}
  rope: {integrator: {input: spool.flow, gives: 2 m, per: 60 L/min, in: 1 min, min: 0 m}}
  pull: {gain: {input: rope.output, gives: 5 kN, per: 1 m, max: 40 kN}}
  slow: {lag: {input: pull.output, time: 20 ms}}
  late: {delay: {input: pull.output, time: 30 ms, initial: 0 N}}
  rest: {sum: {add: [slow.output, pull.output], subtract: late.output}}
faults:
  boom.in6:
    - {kind: offset, by: 100 mV}
    - {kind: open, after: 150 ms, for: 20 ms, every: 1 s}
