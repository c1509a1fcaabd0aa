# The four PID loops of Axiomatic's valve controllers. A device adds the range of 2453h and 2455h,
# which is that of its control sources, and of 7454h.
version: 1
objects:
  2450: {name: PID Tolerance, type: i16, count: 4, default: 10, range: [0, 100], unit: 0.1 %}
  2451: {name: PID Integral Gain, type: i16, count: 4, default: 10, range: [0, 100]}
  2452: {name: PID Derivative Gain, type: i16, count: 4, default: 10, range: [0, 100]}
  2453: {name: PID Target Source, type: u8, count: 4}
  2454: {name: PID Target Number, type: u8, count: 4, default: [1, 2, 3, 4]}
  2455: {name: PID Feedback Source, type: u8, count: 4}
  2456: {name: PID Feedback Number, type: u8, count: 4, default: [1, 2, 3, 4]}
  2457: {name: PID Control Response, type: u8, count: 4,
         values: {0: single output, 1: on when over target, 2: on when below target}}
  2460: {name: PID Output Field Value, type: i16, count: 4, access: ro, pdo: tx, unit: 0.1 %}
  6458: {name: PID Physical Unit Timing, type: u32, count: 4, access: ro, default: 0x00030000}
  6459: {name: PID Decimal Digits Timing, type: u8, count: 4, default: 3, range: [0, 4]}
  7450: {name: PID Proportional Band, type: i16, count: 4, default: 5, range: [0, 100]}
  7452: {name: PID Integral Action Time, type: i16, count: 4, default: 5, range: [0, 32767]}
  7454: {name: PID Derivative Action Time, type: i16, count: 4, default: 1}
  7456: {name: PID Cycle Time, type: i16, count: 4, default: 10, range: [1, 32767]}

blocks:
  - pid:
      objects: {
        target-source: 2453, target-number: 2454, feedback-source: 2455, feedback-number: 2456,
        gain: 7450, integral-gain: 2451, integral-time: 7452, derivative-gain: 2452,
        derivative-time: 7454, cycle-time: 7456, time-digits: 6459, tolerance: 2450,
        response: 2457, output: 2460}
      responses: {0: single, 1: over-target, 2: below-target}
