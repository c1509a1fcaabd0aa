version: 1
name: Block transfer has a CRC over the data alone, repeats after a loss, and can switch protocol
description: The CRC of "123456789" is 31C3h (CiA 301, 7.2.4.3.16).
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - name: The first segment is lost, so none is acknowledged
    send: ["605#C60F200009000000", "605#823839FFFFFFFFFF"]
  - expect: {frame: ["585#A40F20007F000000", "585#A2007F0000000000"]}
  - send: ["605#0131323334353637", "605#823839FFFFFFFFFF", "605#D5C3310000000000"]
  - expect: {frame: ["585#A2027F0000000000", "585#A100000000000000"]}
  - name: The client takes only the first of two segments
    send: ["605#A40F200002000000", "605#A300000000000000", "605#A201020000000000",
           "605#A201020000000000", "605#A100000000000000"]
  - expect:
      frame: ["585#C60F200009000000", "585#0131323334353637", "585#8238390000000000",
              "585#8138390000000000", "585#D5C3310000000000"]
  - name: A wrong CRC leaves the old value
    send: ["605#C60F200001000000", "605#8141000000000000", "605#D9C3310000000000"]
  - expect: {frame: "585#800F200004000405"}
  - name: Up to the threshold, the answer is that of a segmented upload
    send: "605#A40F20007F090000"
  - expect: {frame: "585#410F200009000000"}
  - send: "605#A40F200080000000"
  - expect: {frame: "585#800F200002000405"}
