version: 1
name: Field values must fit the output's type
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.6310.02: 40, n.6310.03: 10}
  - write: {n.7323.01: 2501, n.7323.02: 1001, n.2300.09: 2, n.2311.01: 151, n.7320.01: 1500,
            n.2221.01: 2001, n.2371.01: 101, n.2380.01: 25001, n.6200.02: 0x10, n.2311.08: 151}
    abort: 0x06090031
  - write: {n.7341.03: -1, n.7322.01: 300, n.2220.01: 499, n.2371.01: 0, n.2380.01: 0}
    abort: 0x06090032
  - write: {n.7323.01: 2500, n.7323.02: 1000, n.7323.03: 32767, n.2311.01: 250, n.2311.09: 500}
  - name: The last four outputs only switch
    write: {n.6310.09: 20}
    abort: 0x06090030
