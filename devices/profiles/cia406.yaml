# `behaviour: cia406`. docs/behaviour.md describes it, and the form of this file.
version: 1
title: a CiA 406 encoder
canopen: {self-start: true, program-download: true}
errors:
  position-error: {code: 0x7320, text: position sensor failed}

profile:
  number: 406
  recognised-by: [[6004, 6501]]
  settings: {speed-unit: steps/s}
  parts:
    - needs: [[6004, 6020.01]]
      pins:
        shaft: {role: input, kinds: [angle]}
      without:
        6501: the steps a turn are the default of 6001h, or else 4096
      blocks:
        - alias: {needs: 2, objects: {first: 1800.05, second: 6200}}
        - encoder:
            pins: shaft
            error: position-error
            speed-unit: <speed-unit>
            objects:
              operating-parameters: 6000
              units-per-turn: 6001
              measuring-range: 6002
              preset: [6003, 6010.01]
              position: [6004, 6020.01]
              speed: [6030.01, 6030]
              cyclic-timer: [1800.05, 6200]
              operating-status: 6500
              steps-per-turn: 6501
              turns: 6502
              alarms: 6503
              offset: [6509, 650C.01]
