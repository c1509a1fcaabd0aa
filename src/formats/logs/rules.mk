# BLF files are deflated, and any log may be gzipped.
LIBRARIES += -lz
