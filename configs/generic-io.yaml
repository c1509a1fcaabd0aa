# A CiA 401 node to try a master on, with its first outputs wired back to its first inputs.
#   RPDO1, 205h: do1 to do16        TPDO1, 185h: di1 to di16, on every change
#   RPDO2, 305h: ao1 to ao4, in mV  TPDO2, 285h: ai1 to ai4, on a change of more than 100 mV
version: 1
nodes:
  io:
    device: generic-io
    id: 5
    objects:
      1017: 500           # heartbeat, in ms
      6423: 1             # analog inputs may send their TPDO
      for n in 01..04:
        6426.<n>: 100
    pins:
      di1: {from: io.do1}
      di2: {square: {min: 0 V, max: 24 V, period: 2 s}}
      ai1: {from: io.ao1}
      ai2: {sine: {min: 0 V, max: 10 V, period: 10 s}}
