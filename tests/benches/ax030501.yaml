# Factory settings, with nothing wired.
version: 1
nodes:
  n: {device: ax030501, id: 10}
