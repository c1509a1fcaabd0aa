version: 1
name: As shipped, RPDO1 and RPDO2 command 300 to 1500 mA
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - nmt: start
  - send: ["20A#2B012C018403D007", "30A#000000000000DC05"]  # 299, 300, 900, 2000; 0, 0, 0, 1500
  - wait: 500 ms
  - name: The ramp makes 1200 mA a second, from 0
    expect: {n.7330.01: 0, n.7330.02: 300, n.7330.03: 600, n.7330.04: 600, n.7330.08: 600}
  - wait: 800 ms
  - expect: {n.out1: 0 mA, n.out2: 300 mA +- 1 mA, n.out3: 900 mA +- 1 mA, n.out4: 1500 mA +- 1 mA,
             n.out8: 1500 mA +- 1 mA}
  - name: The other two control responses
    write: {n.2342.01: 0, n.2342.04: 2, n.2331.04: 2000}
  - wait: 500 ms
  - expect: {n.7330.01: 300, n.7330.04: 1200}  # down at 600 mA a second
  - nmt: pre-operational
  - wait: 1 ms
  - expect: {n.7330.01: 0, n.7330.04: 0}
