"""The reference bench and scenario, word for word, and what a seed promises."""

import subprocess

from harness import COHIL

BENCH = """\
version: 1
buses:                         # optional; a node is on the first bus unless it says `bus:`
  can0: {socketcan: vcan0}
nodes:
  boom:
    device: ax021901           # or a path, relative to this file
    id: 10
    objects: {1017: 100, 2330.01: 250}
    pins:
      in1: 2.5 V
      in2: {sine: {min: 0.5 V, max: 4.5 V, period: 4 s}}
      in3: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
      out1: {coil: {resistance: 7 Ohm, inductance: 30 mH}}
models:
  spool: {valve: {a: boom.out1.current, b: boom.out2.current,
                  threshold: 300 mA, full: 1500 mA, flow: 40 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm}}
"""

SCENARIO = """\
version: 1
name: A broken joystick wire is reported
bench: ../configs/boom.yaml    # or a bench written in place
steps:
  - nmt: start                 # every node; {start: boom} for one
  - write: {boom.2330.01: 0}   # an SDO download on the bus
  - set: {boom.in1: 2.5 V}
  - wait: 200 ms
  - expect: {boom.out1.current: 750 mA +- 15 mA}
  - ramp: {boom.in1: 4.5 V}
    over: 2 s
  - fault: {boom.in1: open}
  - expect: {frame: "08A#01F0010140*"}
    within: 1.1 s
  - expect: {boom.state: operational}
    for: 500 ms
"""

LUCK = """\
version: 1
bench:
  nodes:
    io: {device: generic-io, id: 1, objects: {6423: 1}, pins: {ai1: {constant: 2 V, noise: 50 mV}}}
  faults:
    can0: {kind: lose-frames, frame: "281#*", probability: 20 %}
    io.ai1: intermittent
steps:
  - nmt: start
  - wait: 300 ms
"""


def play(*arguments):
    return subprocess.run([COHIL, "test", *arguments], capture_output=True, text=True, timeout=120)


def test_the_reference_scenario_passes_on_the_reference_bench(tmp_path):
    for name, text in ("configs/boom.yaml", BENCH), ("scenarios/wire.yaml", SCENARIO):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    result = play(tmp_path / "scenarios")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "1 passed, 0 failed" in result.stdout


def test_noise_and_random_faults_give_one_frame_log_for_one_seed(tmp_path):
    def frames(seed):
        assert play(scenario, "--seed", seed, "--log", log).returncode == 0
        return log.read_text()

    scenario, log = tmp_path / "luck.yaml", tmp_path / "frames.log"
    scenario.write_text(LUCK)
    first = frames("1")
    assert first.count("281#") > 50
    assert frames("1") == first
    assert frames("2") != first
