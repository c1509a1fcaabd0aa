# `behaviour: cia410`. docs/behaviour.md describes it, and the form of this file.
version: 1
title: a CiA 410 inclinometer
canopen: {self-start: true, program-download: true}
errors:
  longitudinal-sensor: {code: 0x5010, text: longitudinal sensor failed}
  lateral-sensor: {code: 0x5020, text: lateral sensor failed}

profile:
  number: 410
  recognised-by: [[6000, 6010], [6000, 6110]]
  parts:
    - needs: [[6010, 6110]]
      pins:
        tilt-x: {role: input, kinds: [angle]}
      without:
        6000: a count is 0.01 degrees
      blocks:
        - for wide narrow in 6111 6011, 6112 6012, 6113 6013, 6114 6014:
            - alias: {needs: 2, objects: {first: <wide>, second: <narrow>}}
        - inclinometer:
            pins: tilt-x
            error: longitudinal-sensor
            objects:
              resolution: 6000
              slope: 6010
              wide-slope: 6110
              operating-parameter: [6111, 6011]
              preset: [6112, 6012]
              offset: [6113, 6013]
              differential-offset: [6114, 6014]

    - needs: [[6020, 6120]]
      pins:
        tilt-y: {role: input, kinds: [angle]}
      blocks:
        - for wide narrow in 6121 6021, 6122 6022, 6123 6023, 6124 6024:
            - alias: {needs: 2, objects: {first: <wide>, second: <narrow>}}
        - inclinometer:
            pins: tilt-y
            error: lateral-sensor
            objects:
              resolution: 6000
              slope: 6020
              wide-slope: 6120
              operating-parameter: [6121, 6021]
              preset: [6122, 6022]
              offset: [6123, 6023]
              differential-offset: [6124, 6024]
