version: 1
name: A new type or tooth count loads its row of Tables 5 and 6, unless 5550h is 0
bench: {nodes: {n: {device: ax030901, id: 10}}}
steps:
  - write: {n.7149.02: 25}
  - name: RPM
    write: {n.2101.01: 60}
  - read: {n.2102.01: 0, n.7148.01: 50, n.7120.01: 100, n.7122.01: 3000, n.7149.01: 3300,
           n.2111.01: 10, n.6132.01: 0, n.7121.01: 100, n.7123.01: 3000}
  - name: the same value is no change
    write: {n.7122.01: 2000, n.2101.01: 60, n.6110.01: 60}
  - read: {n.7122.01: 2000}
  - name: pulse count
    write: {n.6110.01: 10000}
  - read: {n.2102.01: 0, n.7148.01: 0, n.7120.01: 0, n.7122.01: 30000, n.7149.01: 30000,
           n.2111.01: 0, n.7121.01: 0, n.7123.01: 30000}
  - name: a counter ignores the tooth count
    write: {n.7122.01: 500, n.2101.01: 0}
  - read: {n.7122.01: 500}
  - name: time window
    write: {n.6110.01: 10001}
  - read: {n.2102.01: 0, n.7122.01: 30000}
  - name: pulse window, 30 s with three digits
    write: {n.6110.01: 10002}
  - read: {n.2102.01: 3, n.6132.01: 3, n.7122.01: 30000, n.7149.01: 30000}
  - name: frequency
    write: {n.6110.01: 60}
  - read: {n.2102.01: 0, n.7148.01: 0, n.7120.01: 1, n.7122.01: 5000, n.7149.01: 6000,
           n.2111.01: 50, n.6132.01: 0, n.7121.01: 1, n.7123.01: 5000}
  - name: the sensor current's span is never touched
    read: {n.7148.02: 5, n.7149.02: 25, n.2111.02: 0}
  - write: {n.5550: 0, n.2101.01: 60, n.6110.01: 10002}
  - read: {n.2102.01: 0, n.7120.01: 1, n.7122.01: 5000, n.7149.01: 6000, n.7123.01: 5000}
