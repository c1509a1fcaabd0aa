version: 1
name: Frames are lost by pattern, by count and by chance
bench: ../../benches/io.yaml
steps:
  - fault: {can0: {kind: lose-frames, frame: "701#*", count: 3}}
  - expect: {frame: "701#7F"}
    count: 7
    for: 100 ms
  - name: Of 1000 heartbeats, 700 arrive, give or take four standard deviations
    fault: {can0: {kind: lose-frames, frame: "701#*", probability: 30 %}}
  - expect: {frame: "701#7F"}
    count: 700 +- 58
    for: 10 s
  - name: Without a pattern the master's frames are lost too
    fault: {can0: lose-frames}
  - nmt: start
  - expect: {a.state: pre-operational, no-frame: "*"}
    for: 200 ms
  - fault: {can0: none}
  - read: {a.1017: 10}
