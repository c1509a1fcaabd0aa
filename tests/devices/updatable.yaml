# generic-io with the objects of CiA 302, which act only where a bench asks.
version: 1
extends: generic-io
objects:
  1F50: {name: Program Data, type: domain, access: wo, count: 1}
  1F51: {name: Program Control, type: u8, count: 1, default: 1}
  1F56: {name: Program Software Identification, type: u32, access: ro, count: 1, default: 7}
  1F57: {name: Flash Status Identification, type: u32, access: ro, count: 1}
  1F80: {name: NMT Startup, type: u32}
