"""Every command of the README, as it is printed. Those that need vcan0 are in tests/vcan."""

import contextlib
import os
import signal
import subprocess

import pytest

from harness import COHIL, PATIENCE, ROOT
from readme import BLOCKS, IN_TABLE, ON_VCAN

MAKE, JOYSTICK, OWN_PROGRAM = BLOCKS
FOR_THE_DEMO = [command for command in IN_TABLE if command.startswith("cohil ctl")]
DAEMONS = [command for command in IN_TABLE
           if command.startswith("cohil run") and command not in ON_VCAN]
OTHERS = [command for command in IN_TABLE if command not in FOR_THE_DEMO + DAEMONS + ON_VCAN]


@pytest.fixture
def checkout(cohil):
    """Options for subprocess: a folder like the checkout, with a build/ to write into."""
    for name in ("configs", "docs", "scenarios"):
        (cohil.folder / name).symlink_to(ROOT / name)
    (cohil.folder / "build").mkdir()
    (cohil.folder / "build/cohil").symlink_to(COHIL)
    path = f"{cohil.folder}/build:{os.environ['PATH']}"
    return {"cwd": cohil.folder, "env": {**cohil.environment, "PATH": path, "NO_INSTALL": "1"},
            "text": True}


def shell(script, checkout):
    return subprocess.check_output(["bash", "-ec", script], timeout=10 * PATIENCE, **checkout)


@contextlib.contextmanager
def until_ctrl_c(command, checkout, awaited):
    with subprocess.Popen(["bash", "-c", command], stdout=subprocess.PIPE, start_new_session=True,
                          **checkout) as process:
        try:
            assert any(awaited in line for line in process.stdout), f"{command} has ended"
            yield
            assert process.poll() is None
        finally:
            os.killpg(process.pid, signal.SIGINT)
            process.communicate(timeout=PATIENCE)


def test_make_run_and_what_to_try_beside_it(checkout):
    run, test = MAKE.splitlines()
    assert test.startswith("make test ")  # which is what runs this
    assert len(FOR_THE_DEMO) == 3
    with until_ctrl_c(run, {**checkout, "cwd": ROOT}, "ready nodes="):
        for command in FOR_THE_DEMO:
            if command.endswith("trace"):
                with until_ctrl_c(command, checkout, "boom"):
                    pass
            else:
                shell(command, checkout)


def test_the_joystick_gives_750_ma(checkout):
    """Half of the span is half of 1,500 mA. A busy machine may show the ramp up to it."""
    frames = [line.split() for line in shell(JOYSTICK, checkout).splitlines()]
    currents = [int(frame[4] + frame[3], 16) for frame in frames]
    assert len(currents) == 8 and currents[-1] == 750


def test_the_own_program_passes(checkout):
    summaries = [line for line in shell(OWN_PROGRAM, checkout).splitlines() if "passed" in line]
    assert summaries == ["4 passed, 0 failed", "1 passed, 0 failed"]


@pytest.mark.parametrize("command", DAEMONS)
def test_a_daemon_gets_ready(checkout, command):
    with until_ctrl_c(command, checkout, "ready nodes="):
        pass


def test_the_other_commands_in_their_order(checkout):
    outputs = [shell(command, checkout) for command in OTHERS]
    for output, expected in zip(outputs, ["1 passed", "EMCY 8130h", "[1018sub2]", "BO_ 394"],
                                strict=True):
        assert expected in output
