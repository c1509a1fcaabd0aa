# An operational ax020411 with every block on, and never at rest. Seven moving, filtered inputs feed
# the tables, and through them the logic, math and PID blocks that control all twelve outputs.
version: 1
nodes:
  n:
    device: ax020411
    id: 10
    objects:
      - 5555: 1
      - for n filter in 1 1, 2 2, 3 3, 4 1, 5 2, 6 3, 7 1:
          - 61A0.0<n>: <filter>
      # Tables 1 to 9 turn 500 to 4500 mV into 0 to 100, and 10 to 12 repeat a profile of 550 ms.
      - for t input in 01 1, 02 2, 03 3, 04 4, 05 5, 06 6, 07 7, 08 1, 09 2:
          - {3<t>0: 2, 3<t>1: <input>, 3<t>6.0B: 4500, 3<t>6.0A: 4100, 3<t>6.09: 3700,
             3<t>6.08: 3300, 3<t>6.07: 2900, 3<t>6.06: 2500, 3<t>6.05: 2100, 3<t>6.04: 1700,
             3<t>6.03: 1300, 3<t>6.02: 900, 3<t>6.01: 500}
      - for t in 10..12:
          - {3<t>0: 2, 3<t>1: 8, 3<t>2: 1, 3<t>5.01: 1}
      # Logic block n takes table A while input n is above 3 V, B while it is above 2 V, else C.
      - {5010.03: 3000, 5010.04: 2000}
      - for n in 1..4:
          - 3300.0<n>: 1
          - for c in 1..3:
              - {3<n+3>1<c>.01: 2, 3<n+3>1<c>.02: <n>, 3<n+3>1<c>.05: 2}
              - {3<n+3>2<c>.01: 2, 3<n+3>2<c>.02: <n>, 3<n+3>2<c>.04: 4, 3<n+3>2<c>.05: 2}
      # Math block m: (table m + table m+1) * max(table m+2, table m+3), out of 10000.
      - for m in 1..6:
          - {4000.0<m>: 1, 4<m>50.02: 17, 4<m>50.03: 14, 4<m>40.01: 50, 4<m>40.02: 50}
          - for i table in 1 <m>, 2 <m+1>, 3 <m+2>, 4 <m+3>:
              - {4<m>00.0<i>: 5, 4<m>01.0<i>: <table>, 4<m>22.0<i>: 100}
          - {4<m>00.05: 6, 4<m>01.05: <m>, 4<m>02.05: 1, 4<m>00.06: 6, 4<m>01.06: <m>, 4<m>02.06: 2}
      # PID loop n brings output n's feedback to logic block n. Outputs 5 to 8 follow math blocks.
      - for n in 1..4:
          - {2453.0<n>: 7, 2454.0<n>: <n>, 2455.0<n>: 9, 7452.0<n>: 200}
          - {2340.0<n>: 4, 7320.0<n>: 0, 7322.0<n>: 1000}
          - {2340.0<n+4>: 6, 2341.0<n+4>: <n>, 7320.0<n+4>: 0, 7322.0<n+4>: 10000}
      - for sub table in 09 10, 0A 11, 0B 12, 0C 1:
          - {2340.<sub>: 5, 2341.<sub>: <table>, 2210.<sub>: 2}
      # Every output has an enable input that is on and an override input that is off.
      - for sub in 01, 02, 03, 04, 05, 06, 07, 08, 09, 0A, 0B, 0C:
          - {2350.<sub>: 2, 2351.<sub>: 8, 2352.<sub>: 0, 2360.<sub>: 2, 2361.<sub>: 9}
      - 2321.01: 50
    pins:
      for n in 1..7:
        in<n>: {sine: {min: 0.5 V, max: 4.5 V, period: 3.<n> s}}
      in8: on
      for n in 1..12:
        out<n>: {coil: {resistance: 10 Ohm, inductance: 30 mH}}
