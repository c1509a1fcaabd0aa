# Sixteen outputs as CiA 401 offers them: by the byte, and by the word.
version: 1
title: Two views of the same bits
objects:
  6200: {name: Write Output 8-Bit, type: u8, count: 2}
  6300: {name: Write Output 16-Bit, type: u16, count: 1}
blocks:
  - alias: {as: bits, objects: {first: 6200, second: 6300}}
