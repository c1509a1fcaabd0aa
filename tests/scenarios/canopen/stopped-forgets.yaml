version: 1
name: Stopped has no EMCY and no SDO, so neither a waiting EMCY nor a transfer outlasts it
bench: {nodes: {io: {device: generic-io, id: 5, objects: {1015: 500}}}}
steps:
  - fault: {io: {kind: emcy, code: 0x3100}}
  - expect: {frame: "085#0031*"}
  - name: Its all-clear waits for the inhibit time
    fault: {io: none}
  - nmt: stop
  - nmt: pre-operational
  - {expect: {no-frame: "085#*"}, for: 200 ms}
  - send: "605#4008100000000000"
  - expect: {frame: "585#41081000*"}
  - nmt: stop
  - nmt: pre-operational
  - name: There is no transfer for this segment
    send: "605#6000000000000000"
  - expect: {frame: "585#80......01000405"}
  - {expect: {no-frame: "585#*"}, for: 1100 ms}
