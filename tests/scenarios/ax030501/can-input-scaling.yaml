version: 1
name: A CAN input is scaled between two points and held at them, in every state
bench: ../../benches/ax030501.yaml
steps:
  - write: {n.7320.05: -100, n.7321.05: 1000, n.7322.05: 200, n.7323.05: 2000, n.7300.05: 1}
  - read: {n.7330.05: 1337}          # 1000 + 1000 * 101 / 300 = 1336.7
  - write: {n.7300.05: -500}
  - read: {n.7330.05: 1000}
  - write: {n.7300.05: 500}
  - read: {n.7330.05: 2000}
  - name: It follows a change of the points, of either slope
    write: {n.7322.05: 900, n.7323.05: -4000, n.6302.05: 3}
  - read: {n.7330.05: -2000}         # 1000 - 5000 * 600 / 1000
  - write: {n.7322.05: 500, n.7323.05: 30000}
  - read: {n.7330.05: 20000}
  - write: {n.7322.05: -100}
  - read: {n.7330.05: 1000}          # equal points give the first field value
