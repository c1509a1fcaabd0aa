version: 1
name: Saved settings and 5555h make a controller that needs no master; commands are not saved
bench: ../../benches/ax020506.yaml
steps:
  - set: {n.in1: 2.5 V}
  - write: {n.5555: 1, n.3010.01: 1, n.30A0.01: 0, n.7330.02: 500, n.6200.01: 0x10, n.7F50.01: 7,
            n.7124.01: 9, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - expect: {frame: "70A#00", n.state: operational}
    within: 2 ms
  - wait: 20 ms
  - expect: {n.out1: 750 mA +- 1 mA}       # 1500 * 2000 / 4000
  - read: {n.7330.02: 0, n.6200.01: 0, n.7F50.01: 0, n.7124.01: 9}
  - name: Sub-index 4 restores the manufacturer's objects only
    write: {n.1011.04: 0x64616F6C}
  - nmt: reset-node
  - wait: 2 ms
  - read: {n.5555: 0, n.3010.01: 0, n.7124.01: 9}
  - name: An input that is out of range from the start is reported after the boot-up
    write: {n.20A0.01: 0x02, n.20B0.02: 0, n.1010.01: 0x65766173}
  - power: {n: cycle}
  - expect: {frame: ["70A#00", "08A#00FF010201000000"]}
    within: 3 ms
  - set: {n.supply: 7.9 V}
  - expect: {n.state: off}
    within: 2 ms
