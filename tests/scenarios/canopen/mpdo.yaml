version: 1
name: Multiplexed PDOs are addressed by destination or by source
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: [{io.1602.00: 255, io.1402.01: 0x405, io.1603.00: 254, io.1403.01: 0x505},
            {io.1FD0.01: 0x0221030160000107},
            {io.1FA0.01: 0x00200600, io.1A02.00: 254, io.1802.01: 0x385}]
  - nmt: start
  - expect: {frame: "385#0506200000000000"}
    within: 1 ms
  - name: For node 6, and then for this one
    send: "405#8606200011110000"
  - expect: {io.2006: 0}
  - send: "405#8506200034120000"
  - expect: {io.2006: 0x1234, frame: "385#0506200034120000"}
    within: 1 ms
  - send: "405#8500300000000000"
  - expect: {frame: "085#3082*"}
  - name: Node 7's 6000.01 and 6000.02 go to 2103.01 and 2103.02, and node 8's nowhere
    send: ["505#0700600242000000", "505#0800600143000000"]
  - expect: {io.2103.01: 0, io.2103.02: 0x42}
