version: 1
buses:
  can0: {bit-rate: 250 kbit/s}
nodes:
  boom:
    device: ../../../../docs/examples/coil-driver.yaml
    id: 10
    objects: {1017: 100, 2330.01: 250}
    pins:
      in1: 2.5 V
      in2: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}, lag: 5 ms, noise: 2 mV}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: boom.out1.current, b: boom.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
