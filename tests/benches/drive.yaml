# Speeds and ramps that make the arithmetic round: 0.2 s and 1000 counts up, 0.4 s and 2000 down,
# and 0.1 s and 500 counts for a quick stop. A turn is 10000 counts.
version: 1
nodes:
  axis:
    device: generic-drive
    id: 4
    objects: {6081: 10000, 6083: 50000, 6084: 25000, 6085: 100000, 6067: 0}
