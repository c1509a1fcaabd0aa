version: 1
name: 2224h delays the edge that 2225h names
bench: {nodes: {n: {device: ax020411, id: 10}}}
steps:
  - write: {n.2224.09: 200, n.2224.0A: 300, n.2225.0A: 0, n.2371.09: 1, n.2371.0A: 1}
  - nmt: start
  - send: "50A#0003"
  - wait: 1 ms
  - expect: {n.7330.09: 1, n.2370.09: 0, n.2370.0A: 1}
    for: 199 ms
  - wait: 1 ms
  - expect: {n.2370.09: 1}
  - send: "50A#0000"
  - wait: 1 ms
  - expect: {n.2370.09: 0, n.7330.0A: 0, n.2370.0A: 1}
    for: 299 ms
  - wait: 1 ms
  - expect: {n.2370.0A: 0}
  - name: A command that is taken back starts the delay afresh
    repeat: 3
    steps:
      - send: "50A#0001"
      - expect: {n.2370.09: 0}
        for: 150 ms
      - send: "50A#0000"
      - wait: 1 ms
  - name: An override does not wait; constant 2 is always true
    write: {n.2360.09: 3, n.2361.09: 2}
  - wait: 1 ms
  - expect: {n.2370.09: 1}
