version: 1
name: One odd default does not bar the file
bench: {nodes: {n: {device: default-dash.eds, id: 1}}}
steps:
  - read: {n.2000: 0}
