# Factory settings, with nothing wired.
version: 1
nodes:
  n: {device: ax020506, id: 10}
