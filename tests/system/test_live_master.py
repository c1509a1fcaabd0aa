"""python-can as an outside PLC: in closed loop with the boom, and judged by a scenario."""

import struct

import pytest

from harness import ROOT, message, receive, wait_until

BENCH = ROOT / "configs/boom-plc.yaml"
CYCLE_MS = 10
THRESHOLD_MA, FULL_MA, MA_PER_MM = 300, 1500, 20


def valve_command(error_mm):
    """RPDO1 of a proportional controller that jumps the valve's deadband."""
    current = round(min(THRESHOLD_MA + MA_PER_MM * abs(error_mm), FULL_MA))
    words = (current, 0) if error_mm > 0 else (0, current)
    return message("20A#" + struct.pack("<4h", *words, 0, 0).hex())


class Plc:
    """Knows the boom only by its frames. The control socket only turns the clock."""

    def __init__(self, daemon):
        self.bus, self.control = daemon.bus(), daemon.control
        self.control.step(1)
        self.send(message("000#010A"))

    def send(self, frame):
        """Returns once the node has had the frame: it answers in order."""
        self.bus.send(frame)
        self.bus.send(message("60A#4000100000000000"))
        receive(self.bus, 0x58A)

    def move_to(self, target_mm, seconds):
        """Returns the positions that the sensor gave."""
        path = []
        for _ in range(seconds * 1000 // CYCLE_MS):
            self.control.call("step", ms=CYCLE_MS, frames=False)
            millivolts, = struct.unpack_from("<h", receive(self.bus, 0x18A).data)
            path.append((millivolts - 500) / 5)
            self.send(valve_command(target_mm - path[-1]))
        return path


def test_a_plc_positions_the_boom_in_closed_loop(cohil):
    daemon = cohil.start(BENCH, "--clock", "step", "--socketcand", 0)
    plc = Plc(daemon)

    up = plc.move_to(500, seconds=4)
    assert daemon.control.get("lift.position") == pytest.approx(0.5, abs=0.002)
    assert max(up) < 505
    # 40 L/min into a bore of 63 mm is 214 mm/s.
    assert up[150] - up[50] == pytest.approx(214, rel=0.02)

    plc.move_to(350, seconds=3)
    assert daemon.control.get("lift.position") == pytest.approx(0.35, abs=0.002)


RESTART = """\
version: 1
name: The master restarts a node that has rebooted
bench: %s
steps:
  - expect: {frame: "000#010A", boom.state: operational}
    within: 60 s
  - power: {boom: cycle}
  - expect: {frame: ["70A#00", "000#010A"]}
    within: %s
"""


def start_judged(cohil, patience, *arguments, bench=BENCH):
    daemon = cohil.start(*arguments, "--scenario",
                         cohil.write("a.yaml", RESTART % (bench, patience)),
                         "--socketcand", 0)
    bus = daemon.bus()
    receive(bus, 0x70A)
    bus.send(message("000#010A"))
    return daemon, bus


def test_a_scenario_passes_a_master_that_restarts_its_node(cohil):
    daemon, bus = start_judged(cohil, "60 s")
    wait_until(lambda: receive(bus, 0x70A).data == b"\0", "the boot-up")
    bus.send(message("000#010A"))
    assert daemon.wait() == 0


def test_a_scenario_fails_a_master_that_does_not(cohil):
    daemon, _ = start_judged(cohil, "100 ms", BENCH, bench="replaced-by-the-command-line.yaml")
    assert daemon.wait() == 1
    said = daemon.process.stdout.read().decode() + daemon.errors()
    assert "a.yaml:8:14: failed" in said
    assert "expected: frame 000#010A after 70A#00 within 100 ms" in said
