# Four gauges. Start the node and send RPDO1 (21Eh) four values of 0 to 1000, or try
# `cohil ctl set gauges.7300.01 500`. The bus runs at this unit's factory rate.
version: 1
buses:
  can0: {bit-rate: 250 kbit/s}
nodes:
  gauges:
    device: ax030501
    id: 30
    objects:
      1017: 100                 # heartbeat, in ms
      # out1 keeps its 0 to 5 V. out2 gives 4 to 20 mA.
      6310.02: 1
      7321.02: 4000
      7323.02: 20000
      # out3 gives -10 to 10 V.
      3200.03: -10000
      3210.03: 10000
      7321.03: -10000
      7323.03: 10000
      # out4 shows the larger of the first two values, through binary function 1.
      2600.01: 6
      2700.01: 7
      2900.01: 3
      3000.04: 1
