# The bench whose nodes saved what is in state/.
version: 1
nodes:
  boom: {device: ax021901, id: 10, objects: {1017: 100}}
  bank: {device: ax020411, id: 11, objects: {1017: 100}}
  signal: {device: ax030501, id: 12}
  speed: {device: ax030901, id: 13}
  quad: {device: ax020506, id: 14}
  io: {device: generic-io, id: 5, objects: {1018.04: 0x11}}
  own: {device: devices/coil-driver.yaml, id: 20}
