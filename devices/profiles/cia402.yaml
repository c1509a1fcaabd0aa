# `behaviour: cia402`. docs/drives.md describes it, and docs/behaviour.md the form of this file.
version: 1
title: a CiA 402 drive
canopen: {self-start: true, program-download: true}
errors:
  short-circuit: {code: 0x2320, text: short circuit at the motor}
  motor-blocked: {code: 0x7121, text: motor blocked}
  connection-lost: {code: 0x8100, text: connection to the master lost}
  following-error: {code: 0x8611, text: following error}

profile:
  number: 402
  recognised-by: [[6040, 6041]]
  settings:
    counts-per-turn: auto
    speed-scale: 1
    acceleration-scale: 1
    vl-scale: 1 rpm
    inertia: 10 kg cm2
    stall-time: 500 ms
    home-offset: sets-position
  parts:
    - needs: [6040, 6041]
      apart: 0x800
      pins:
        motor<suffix>: {role: motor, kinds: [angle]}
        for input in enable, negative-limit, positive-limit, home:
          <input><suffix>: {role: input, kinds: [digital]}
      defaults: {6007: 1, 605A: 2, 605C: 1, 605D: 1, 605E: 2, 60C2.02: -3}
      without:
        6060: the drive stays in the first mode that it has
        6064: a master cannot read the position
        6502: every mode whose target is there is offered
      blocks:
        - drive:
            pins: motor<suffix>
            axis: <copy>
            inputs:
              for input in enable, negative-limit, positive-limit, home:
                <input>: <input><suffix>
            errors: {following: following-error, blocked: motor-blocked,
                     short-circuit: short-circuit, connection: connection-lost}
            counts-per-turn: <counts-per-turn>
            speed-scale: <speed-scale>
            acceleration-scale: <acceleration-scale>
            vl-scale: <vl-scale>
            inertia: <inertia>
            stall-time: <stall-time>
            home-offset: <home-offset>
            objects:
              abort-connection-option: 6007
              error-code: 603F
              controlword: 6040
              statusword: 6041
              vl-target: 6042
              vl-demand: 6043
              vl-actual: 6044
              vl-min: 6046.01
              vl-max: 6046.02
              vl-acceleration-speed: 6048.01
              vl-acceleration-time: 6048.02
              vl-deceleration-speed: 6049.01
              vl-deceleration-time: 6049.02
              vl-quick-stop-speed: 604A.01
              vl-quick-stop-time: 604A.02
              quick-stop-option: 605A
              shutdown-option: 605B
              disable-operation-option: 605C
              halt-option: 605D
              fault-reaction-option: 605E
              mode: 6060
              mode-display: 6061
              position-demand: 6062
              position-actual-internal: 6063
              position-actual: 6064
              following-window: 6065
              following-time: 6066
              position-window: 6067
              position-window-time: 6068
              velocity-sensor: 6069
              velocity-demand: 606B
              velocity-actual: 606C
              velocity-window: 606D
              velocity-window-time: 606E
              velocity-threshold: 606F
              velocity-threshold-time: 6070
              target-torque: 6071
              max-torque: 6072
              torque-demand: 6074
              rated-torque: 6076
              torque-actual: 6077
              current-actual: 6078
              dc-link-voltage: 6079
              target-position: 607A
              home-offset: 607C
              min-position: 607D.01
              max-position: 607D.02
              polarity: 607E
              max-profile-velocity: 607F
              max-motor-speed: 6080
              profile-velocity: 6081
              profile-acceleration: 6083
              profile-deceleration: 6084
              quick-stop-deceleration: 6085
              torque-slope: 6087
              encoder-increments: 608F.01
              motor-revolutions: 608F.02
              homing-method: 6098
              switch-speed: [6099.01, 6099]
              zero-speed: 6099.02
              homing-acceleration: 609A
              position-offset: 60B0
              velocity-offset: 60B1
              torque-offset: 60B2
              interpolation-data: [60C1.01, 60C1]
              period-value: 60C2.01
              period-index: 60C2.02
              max-acceleration: 60C5
              max-deceleration: 60C6
              positive-torque-limit: 60E0
              negative-torque-limit: 60E1
              positioning-option: 60F2
              following-error: 60F4
              max-slippage: 60F8
              position-demand-internal: 60FC
              digital-inputs: 60FD
              target-velocity: 60FF
              supported-modes: 6502
