version: 1
seed: 7
buses:
  can0: {bit-rate: 125 kbit/s, pacing: on}
nodes:
  for n in 1..2:
    n<n>:
      device: ../../../../docs/examples/coil-driver.yaml
      id: <n+20>
      pins:
        in1: {sine: {min: 0.5 V, max: 4.5 V, period: 20 ms}}
        in2: {table: {0 ms: 1 V, 10 ms: 3 V}, repeat: true}
      drive: {7300.01: {square: {min: 0, max: 900, period: 6 ms, duty: 30 %}}}
models:
  battery: {supply: {voltage: 24 V, resistance: 50 mOhm, feeds: [n1, n2]}}
  rope: {integrator: {input: n1.out1.current, gives: 2 m, per: 1 A, in: 1 min, min: 0 m}}
  pull: {gain: {input: rope.output, gives: 5 kN, per: 1 m, max: 40 kN}}
faults:
  n1.in1: {kind: drift, by: 1 V, per: 1 s, after: 5 ms, for: 4 ms, every: 9 ms}
  can0: {kind: background-load, load: 40 %}
