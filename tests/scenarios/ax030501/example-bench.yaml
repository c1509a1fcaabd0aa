version: 1
name: The example bench drives its four gauges
bench: ../../../configs/ax030501.yaml
steps:
  - nmt: start
  - send: "21E#C800EE02FA000000"     # 200, 750 and 250 of 1000
  - wait: 2 ms
  - expect: {gauges.out1: 1 V +- 1 mV, gauges.out2: 16 mA +- 0.001 mA, gauges.out3: -5 V +- 1 mV,
             gauges.out4: 3.75 V +- 1 mV}
