"""--state-dir: what a master saves outlasts the daemon, whole."""

import json
import random
import resource
import signal
import time

import pytest

from harness import sdo_write

SAVE = sdo_write(0x1010, 1, int.from_bytes(b"save", "little"), 4)
CONFIRMED = "58A#6010100100000000"
# From the three parameter groups, so from the start, middle and end of the file.
OBJECTS = [(0x100C, 0), (0x2330, 1), (0x2331, 4), (0x7321, 1)]
FACTORY_RAMP = 1000


def start(cohil, *arguments):
    daemon = cohil.start(*(arguments or ("--node", "ax021901@10")), "--clock", "step",
                         "--state-dir", "new/state")
    daemon.control.step(1)
    return daemon


def write_all(control, value):
    for index, sub in OBJECTS:
        control.send(sdo_write(index, sub, value, 2))
    assert all(frame.startswith("58A#60") for frame in control.step(0))


def read_all(control, node="n10"):
    return [control.get(f"{node}.{index:04X}.{sub:02X}") for index, sub in OBJECTS]


def save(control, value):
    write_all(control, value)
    control.send(SAVE)
    return control.step(0)


@pytest.fixture
def saved(cohil):
    """The file of a daemon that was killed as soon as it had confirmed a save."""
    daemon = start(cohil)
    assert save(daemon.control, 123) == [CONFIRMED]
    daemon.stop(signal.SIGKILL)
    return cohil.folder / "new/state/n10.yaml"


def test_saved_values_win_over_the_bench_file_and_the_daemon_says_so(cohil, saved):
    daemon = start(cohil, cohil.write("bench.yaml", """
        version: 1
        nodes: {N10: {device: ax021901, id: 10, objects: {2330.01: 777}}}
    """))
    assert "N10: what a master saved wins over the bench file: parameters" in daemon.errors()
    assert read_all(daemon.control) == [123] * 4
    daemon.control.call("reload")
    assert read_all(daemon.control) == [123] * 4


def test_an_id_and_a_bit_rate_stored_by_lss_last(cohil):
    daemon = start(cohil)
    for request in ("0401", "112A", "130002", "17"):
        daemon.control.send("7E5#" + request.ljust(16, "0"))
    assert daemon.control.step(0)[-1].startswith("7E4#1700")
    daemon.stop(signal.SIGKILL)

    daemon = start(cohil)
    assert "id 42, bit rate 500 kbit/s" in daemon.errors()
    assert daemon.control.call("nodes")[0]["id"] == 42


def test_the_real_clock_confirms_once_the_file_is_there(cohil):
    control = cohil.start("--node", "ax021901@10", "--state-dir", "state").control
    control.call("subscribe", frames="58A#*")
    control.send(SAVE)
    assert control.notification()["params"]["frame"] == CONFIRMED
    assert [path.name for path in (cohil.folder / "state").iterdir()] == ["n10.yaml"]


def test_a_failed_write_aborts_the_sdo_and_keeps_the_old_values(cohil, saved):
    before = saved.read_bytes()
    daemon = start(cohil)
    limits = resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (20, limits[1]))
    assert save(daemon.control, 456) == ["58A#8010100100000606"]
    assert [path.read_bytes() for path in saved.parent.iterdir()] == [before]
    daemon.control.send("000#810A")
    daemon.control.step(1)
    assert read_all(daemon.control) == [123] * 4

    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, limits)
    assert save(daemon.control, 456) == [CONFIRMED]


def test_damaged_files_are_reported_and_set_aside(cohil, saved):
    whole = saved.read_bytes()
    damaged = [whole[:len(whole) // 2], whole.replace(b"123", b"124", 1), b"", b"\0" * 512]
    for number, content in enumerate(damaged, 1):
        saved.write_bytes(content)
        daemon = start(cohil)
        assert f"set aside as n10.yaml.damaged-{number}" in daemon.errors()
        assert daemon.control.get("n10.2330.01") == FACTORY_RAMP
        assert save(daemon.control, 456) == [CONFIRMED]
        assert daemon.stop() == 0
    assert [path.read_bytes() for path in sorted(saved.parent.glob("*.damaged-*"))] == damaged


def test_two_daemons_cannot_share_a_folder(cohil):
    start(cohil)
    second = cohil.run("run", "--node", "ax021901@11", "--state-dir", "new/../new/state/")
    assert (second.returncode, "another daemon" in second.stderr) == (1, True)


def test_a_kill_during_a_save_leaves_the_old_or_the_new_values_whole(cohil):
    """The delay hunts for the moment of replacement, whatever the speed of machine and disk."""
    chance = random.Random(4)
    request = {"jsonrpc": "2.0", "method": "send", "params": {"frame": SAVE}}
    daemon = start(cohil)
    assert save(daemon.control, 100) == [CONFIRMED]
    old, delay, replaced = 100, 0.001, 0
    for new in range(101, 301):
        write_all(daemon.control, new)
        daemon.control.socket.sendall(json.dumps(request).encode() + b"\n")
        if (wait := delay * chance.uniform(-0.2, 2)) > 0:
            time.sleep(wait)
        daemon.stop(signal.SIGKILL)
        daemon.close()

        daemon = start(cohil)
        found = read_all(daemon.control)
        assert found in ([old] * 4, [new] * 4) and "set aside" not in daemon.errors()
        replaced += found[0] == new
        delay *= 0.8 if found[0] == new else 1.25
        old = found[0]
    assert 0 < replaced < 200, "every kill fell on the same side of the save"
