# Factory settings, with every input inside its span so that none faults, and at its first scaling
# point so that every output is off.
version: 1
nodes:
  n:
    device: ax021901
    id: 10
    pins: {in1: 0.5 V, in2: 0.5 V, in3: 0.5 V, in4: 0.5 V, in5: 0.5 V, in6: 0.5 V, in7: 10 Hz}
