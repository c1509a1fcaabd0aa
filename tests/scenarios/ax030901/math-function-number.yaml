version: 1
name: A math input's function number is refused beyond the numbers of Table 17 (3.4.43)
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.4102.01: 15, n.4402.04: 15}
  - write: {n.4102.01: 16, n.4402.04: 255}
    abort: 0x06090031
  - read: {n.4102.01: 15}
