version: 1
name: Variables at <level>
program: [plc, <level>]
vars: {margin: 5 mA, band: boom.out2.current +- <margin>, rest: [wait: 1 ms]}
cases:
  - {level: 2.5 V}
steps:
  - nmt: start
  - {name: sync, send: "080#", every: 10 ms}
  - {pdo: {boom.7300.01: 500}, every: 5 ms}
  - write: {boom.6110.01: voltage}
  - force: {boom.in1: <level>}
  - {repeat: 2, steps: <rest>}
  - release: boom.in1
  - set: {boom.in1: on}
  - fault: {boom: {kind: emcy, code: 0x4210, for: 2 ms}}
  - {expect: {emcy: [{node: boom, code: 0x4210}, {cleared: 0x4210}]}, within: 9 ms}
  - stop: [sync, boom.7300.01]
  - {expect: {no-emcy: any, boom.in1: [on, above 1 V], boom.6110.01: not current}, for: 2 ms}
  - expect: {boom.out1.current: <band>}
  - program: kill
