# `behaviour: cia401`. docs/behaviour.md describes it, and the form of this file.
version: 1
title: CiA 401 I/O
canopen: {self-start: true, program-download: true}

profile:
  number: 401
  recognised-by: [6000.01, 6200.01, 6401.01, 6411.01]
  settings: {input-resolution: 1 mV, input-limit: 10 V, output-resolution: 1 mV, output-limit: 10 V}
  parts:
    - needs: [[6000, 6100, 6120]]
      channels: bits
      pins:
        for n in 1..<channels>:
          di<n>: {role: input, kinds: [digital]}
      defaults: {6005: 1, 6006: 0xFF, 6106: 0xFFFF, 6126: 0xFFFFFFFF}
      blocks:
        - for a b c in 6002 6102 6122, 6003 6103 6123, 6006 6106 6126, 6007 6107 6127, 6008 6108 6128:
            - alias: {needs: 2, as: bits, objects: {first: <a>, second: <b>, third: <c>}}
        - io-digital-input:
            pins: di1..di<channels>
            wide: true
            objects:
              state: [6000, 6100, 6120]
              state16: 6100
              state32: 6120
              polarity: [6002, 6102, 6122]
              filter: [6003, 6103, 6123]
              interrupts: 6005
              any-change: [6006, 6106, 6126]
              rising: [6007, 6107, 6127]
              falling: [6008, 6108, 6128]

    - needs: [[6200, 6300, 6320]]
      channels: bits
      pins:
        for n in 1..<channels>:
          do<n>: {role: switch-output, kinds: [digital]}
      defaults: {6206: 0xFF, 6306: 0xFFFF, 6326: 0xFFFFFFFF,
                 6208: 0xFF, 6308: 0xFFFF, 6328: 0xFFFFFFFF}
      blocks:
        - for a b c in 6200 6300 6320, 6202 6302 6322, 6206 6306 6326, 6207 6307 6327, 6208 6308 6328:
            - alias: {needs: 2, as: bits, objects: {first: <a>, second: <b>, third: <c>}}
        - io-digital-output:
            pins: do1..do<channels>
            wide: true
            objects:
              command: [6200, 6300, 6320]
              polarity: [6202, 6302, 6322]
              error-mode: [6206, 6306, 6326]
              error-value: [6207, 6307, 6327]
              mask: [6208, 6308, 6328]

    - needs: [[6401, 6402, 6403]]
      channels: entries
      pins:
        for n in 1..<channels>:
          ai<n>: {role: input, kinds: [voltage, current]}
      defaults: {6421: 7}
      blocks:
        - io-analog-input:
            pins: ai1..ai<channels>
            resolution: <input-resolution>
            limit: <input-limit>
            objects: {value: [6401, 6402, 6403], triggers: 6421, interrupts: 6423,
                      upper-limit: 6424, lower-limit: 6425, delta: 6426, negative-delta: 6427,
                      positive-delta: 6428}

    - needs: [[6411, 6412, 6413]]
      channels: entries
      pins:
        for n in 1..<channels>:
          ao<n>: {role: signal-output, kinds: [voltage, current]}
      defaults: {6443: 1}
      blocks:
        - io-analog-output:
            pins: ao1..ao<channels>
            resolution: <output-resolution>
            limit: <output-limit>
            objects: {command: [6411, 6412, 6413], error-mode: 6443, error-value: 6444}
