version: 1
name: The LSS procedures of 3.1.1 work frame by frame, and 5B50h and 5B51h show the result
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - nmt: start
  - send: ["7E5#0401", "7E5#1114"]
  - expect: {frame: "7E4#110000"}
  - name: Index 5 is reserved
    send: "7E5#130005"
  - expect: {frame: "7E4#130100"}
  - send: ["7E5#130003", "7E5#17"]
  - expect: {frame: ["7E4#130000", "7E4#170000"]}
    within: 10 ms
  - send: "7E5#0400"
  - expect: {frame: "714#00", n.state: pre-operational}
    within: 2 ms
  - read: {n.5B50: 3, n.5B51: 20, n.1400.01: 0x40000214, n.1800.01: 0x40000194}
  - name: Restoring the defaults leaves the address alone
    write: {n.1011.01: 0x64616F6C}
  - nmt: reset-node
  - read: {n.5B50: 3, n.5B51: 20}
