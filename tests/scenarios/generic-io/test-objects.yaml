version: 1
name: The test objects hold each type, and refuse what their names say
bench: {nodes: {io: {device: generic-io, id: 5}}}
steps:
  - write: {io.2002: -128, io.2010: -8388608, io.201B: 18446744073709551615, io.2011: 0.25,
            io.2009: a longer text}
  - read: {io.2002: -128, io.2010: -8388608, io.201B: 18446744073709551615, io.2011: 0.25,
           io.2009: a longer text}
  - write: {io.2100: 101}
    abort: 0x06090031
  - write: {io.2100: -101}
    abort: 0x06090032
  - read: io.2101
    abort: 0x06010001
  - write: {io.2102: 1}
    abort: 0x06010002
