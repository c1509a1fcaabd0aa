"""`cohil check`, `cohil devices` and the program's own help."""

import re
import resource

import pytest

from harness import ROOT

BENCH = "version: 1\nnodes:\n  io:\n    device: generic-io\n    id: 5\n"
DEVICE = """\
version: 1
title: Kühler
pins:
  in1: {role: input, kinds: [voltage, digital], aliases: [ai1]}
objects:
  1014: {name: COB-ID EMCY, type: u32, default: $NODEID+0x80}
  2000: {name: Delay, type: u16, count: 2, default: 7, values: {0: off, 5..9: slow}, unit: µs}
"""
SCENARIO = "version: 1\nbench: bench.yaml\nsteps:\n  - wait: 1 ms\n"


def rows(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_every_shipped_file_is_valid_without_a_warning(cohil):
    files = [path for folder in ("devices", "configs", "scenarios")
             for path in (ROOT / folder).glob("*.yaml")]
    done = cohil.run("check", *files)
    assert (done.returncode, done.stderr) == (0, "")
    assert len(done.stdout.splitlines()) == len(files) > 10


def test_the_kinds_of_file_are_told_apart(cohil):
    for kind, text in (("bench", BENCH), ("device", DEVICE), ("scenario", SCENARIO)):
        cohil.write(f"{kind}.yaml", text)
        assert cohil.run("check", f"{kind}.yaml").stdout == f"{kind}.yaml: a valid {kind} file\n"


@pytest.mark.parametrize("text, message", [
    (BENCH.replace("device:", "devcie:"), r"4:5: unknown key 'devcie'; did you mean 'device'\?"),
    (BENCH.replace("generic-io", "generic-oi"), r"4:13: .*did you mean 'generic-io'\?"),
    (BENCH + "    ID: 6\n", r"6:5: .*'ID'"),
    (BENCH + "    pins: {ai1: 2.5}\n", r"6:17: .*unit"),
    (BENCH + "    pins:\n      ai1: 2,5 V\n", r"7:12: .*comma"),
    (BENCH + "    objects: {2100: -101}\n", r"6:21: io.2100 refuses -101"),
    (BENCH + "\tbus: can0\n", r"6:1: .*tab"),
    (BENCH.replace("version: 1\n", ""), r"1:1: .*'version: 1'"),
    (BENCH.replace("version: 1", "version: 2"), r"1:10: "),
    (DEVICE.replace("objects", "objcts"), r"5:1: .*did you mean 'objects'\?"),
    (SCENARIO.replace("steps", "stesp"), r"3:1: .*did you mean 'steps'\?"),
    ("- a list\n", r"1:1: expected a mapping"),
    ("", r".*empty"),
])
def test_a_bad_file_gets_its_place_and_cause(cohil, text, message):
    cohil.write("bad.yaml", text)
    done = cohil.run("check", "bad.yaml")
    assert (done.returncode, done.stdout) == (2, "")
    assert re.match("bad.yaml:" + message, done.stderr), done.stderr


def test_a_bad_file_does_not_hide_the_others(cohil):
    cohil.write("good.yaml", BENCH)
    done = cohil.run("check", "missing.yaml", "good.yaml", ".")
    assert (done.returncode, done.stdout) == (2, "good.yaml: a valid bench file\n")
    assert "missing.yaml" in done.stderr and len(done.stderr.splitlines()) == 2


def test_a_device_is_found_beside_its_bench_and_blamed_for_its_own_faults(cohil):
    (cohil.folder / "rig").mkdir()
    cohil.write("rig/bench.yaml", BENCH.replace("generic-io", "mine.yaml"))
    cohil.write("rig/mine.yaml", DEVICE.replace("u16", "u17"))
    done = cohil.run("check", "rig/bench.yaml")
    assert done.stderr.startswith("rig/mine.yaml:7:29: unknown type")
    cohil.write("rig/mine.yaml", DEVICE)
    assert cohil.run("check", "rig/bench.yaml").returncode == 0


def cap_processor_time():
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize("objects, message", [
    ("for a in 1..9999:\n    for b in 1..9999:\n      <a>x<b>: {name: A}", "repetition makes more"),
    ("for a in 2000..9999:\n    <a>: {name: A, type: u8, count: 254}", "at most 200000 entries"),
])
def test_a_small_file_cannot_ask_for_endless_work(cohil, objects, message):
    cohil.write("big.yaml", f"version: 1\nobjects:\n  {objects}\n")
    done = cohil.run("check", "big.yaml", preexec_fn=cap_processor_time)
    assert done.returncode == 2 and message in done.stderr


def test_devices_lists_each_shipped_file_with_its_title(cohil):
    listed = [line.split(None, 1) for line in cohil.run("devices").stdout.splitlines()]
    assert [name for name, title in listed] == sorted(
        path.stem for path in (ROOT / "devices").glob("*.yaml"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_devices_shows_pins_and_objects_however_the_file_was_saved(cohil, encoding):
    (cohil.folder / "mine.yaml").write_bytes(DEVICE.replace("\n", "\r\n").encode(encoding))
    shown = rows(cohil.run("devices", "mine.yaml").stdout)
    assert shown[0] == "mine: Kühler"
    assert "in1 input voltage, digital; also called ai1" in shown
    assert "1014 u32 rw - $NODEID+0x80 COB-ID EMCY" in shown
    assert "2000.02 u16 rw - 7 Delay 2 [µs] {0: off, 5..9: slow}" in shown


@pytest.mark.parametrize("arguments, message", [
    ([], "Usage: cohil COMMAND"),
    (["chekc"], "did you mean 'check'?"),
    (["check"], "name at least one file"),
    (["check", "--all"], "unknown option '--all'"),
    (["devices", "ax021910"], "did you mean 'ax021901'?"),
    (["devices", "a", "b"], "name one device"),
])
def test_bad_usage_exits_with_2(cohil, arguments, message):
    done = cohil.run(*arguments)
    assert (done.returncode, done.stdout) == (2, "") and message in done.stderr


def test_every_command_has_help(cohil):
    overview = cohil.run("--help").stdout
    commands = re.findall(r"^  (\w+) ", overview.split("Commands:")[1].split("\n\n")[0], re.M)
    assert {"run", "test", "check", "ctl", "devices"} <= set(commands)
    for command in commands:
        assert cohil.run(command, "--help").stdout.startswith(f"Usage: cohil {command}")
    assert re.fullmatch(r"cohil \d+\.\d+\.\d+\n", cohil.run("--version").stdout)


def test_a_behaviour_that_no_node_takes_gets_a_warning(cohil):
    def warnings(device):
        return cohil.start("--node", f"{device}@1", "--behaviour", "auto").errors()

    cohil.write("unit.eds", cohil.run("eds", "generic-io").stdout)
    assert "--behaviour does nothing" in warnings("generic-io")
    assert "--behaviour" not in warnings("unit.eds")
