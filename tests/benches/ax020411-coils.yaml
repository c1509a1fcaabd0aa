# An operational ax020411 with its default PDOs, steady inputs and a current in every coil.
version: 1
nodes:
  n:
    device: ax020411
    id: 10
    objects:
      5555: 1
      6200.02: 0x0F
      for n in 1..8:
        7300.0<n>: 10<n>0
    pins:
      for n in 1..7:
        in<n>: 2.<n> V
      for n in 1..12:
        out<n>: {coil: {resistance: 10 Ohm, inductance: 30 mH}}
