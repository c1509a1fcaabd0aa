"""`cohil ctl`."""

import json
import os
import pathlib
import re
import shlex
import signal
import socket

import pytest

from harness import PATIENCE, wait_until

STEPPED = ("--node", "ax021901@10", "--clock", "step")


@pytest.fixture
def daemon(cohil):
    return cohil.start(*STEPPED)


def test_each_verb(cohil, daemon):
    assert cohil.ctl("step", "1").split()[1:] == ["can0", "70A#00"]
    assert cohil.ctl("set", "n10.in1", "2.5", "V") == ""
    cohil.ctl("set", "n10.out1", "{coil: {resistance: 96 Ohm, inductance: 30 mH}}")
    cohil.ctl("send", "000#010A")
    assert cohil.ctl("step", "3", "s", "frames=false") == ""
    assert cohil.ctl("get", "n10.in1", "n10.out1.current", "n10.state", "n10.1018.01") == (
        "2.5 V\n250 mA\noperational\n85\n")
    assert ["n10.in1", "2.5", "V"] in [line.split() for line in cohil.ctl("signals").splitlines()]
    assert "(Producer Heartbeat Time)" in cohil.ctl("signals", "n10", "all")

    cohil.ctl("fault", "n10", "sdo-delay", "delay=50ms")
    assert cohil.ctl("faults").split() == ["target", "kind", "n10", "sdo-delay"]
    cohil.ctl("power", "n10", "off")
    assert cohil.ctl("nodes").splitlines()[1].split()[:5] == [
        "n10", "ax021901", "can0", "10", "off"]
    cohil.ctl("reload")
    assert cohil.ctl("faults") == ""
    assert ["ticks", "3001"] in [line.split() for line in cohil.ctl("stats").splitlines()]
    assert json.loads(cohil.ctl("stats", "--json"))["ticks"] == 3001
    assert json.loads(cohil.ctl("call", "step", '{"ms": 0, "frames": false}')) == {"time_ms": 3001}


@pytest.mark.parametrize("words, ending", [
    (["watch", "n10.in1", "interval=10ms"], " n10.in1 2.5 V\n"),
    (["frames", "111#*", "bus=can0"], ") can0 111#01\n"),
])
def test_following(cohil, daemon, words, ending):
    daemon.control.set("n10.in1", "2.5 V")
    with cohil.spawn("ctl", *words) as follower:
        os.set_blocking(follower.stdout.fileno(), False)
        while not (line := follower.stdout.readline()) and follower.poll() is None:
            daemon.control.send("222#02")
            daemon.control.send("111#01")
            daemon.control.step(10)
        follower.kill()
    assert line.endswith(ending)


def test_names_from_files_do_not_steer_the_terminal(cohil):
    cohil.write("odd\x1b[2J.yaml", """
        version: 1
        objects:
          1000: {name: "Device\\e[2JType", type: u32, access: ro}
    """)
    cohil.start("--node", "./odd\x1b[2J.yaml@1", "--clock", "step")
    printed = cohil.ctl("signals", "n1", "all") + cohil.ctl("nodes")
    assert "(Device?[2JType)" in printed and "\x1b" not in printed


def test_being_stopped_and_continued_does_not_lose_the_answer(cohil):
    path = cohil.runtime / "slow.sock"
    with socket.create_server(str(path), family=socket.AF_UNIX) as server, \
            cohil.spawn("ctl", "--control", path, "get", "n10.state") as ctl:
        server.settimeout(PATIENCE)
        with server.accept()[0] as connection:
            connection.recv(1024)
            connection.sendall(b'{"jsonrpc": "2.0", "id": 1, ')
            status = pathlib.Path(f"/proc/{ctl.pid}/status")
            wait_until(lambda: "S (sleeping)" in status.read_text())
            ctl.send_signal(signal.SIGSTOP)
            os.waitpid(ctl.pid, os.WUNTRACED)
            ctl.send_signal(signal.SIGCONT)
            connection.sendall(b'"result": {"value": "off", "unit": ""}}\n')
        assert ctl.communicate(timeout=PATIENCE)[0] == "off\n"


def test_mistakes(cohil, daemon):
    for words, hint in [
        ([], "verb"),
        (["gett", "n10.in1"], "'get'"),
        (["set", "n10.in1"], "SIGNAL VALUE"),
        (["set", "n10.in1", "2.5"], "unit"),
        (["set", "n10.in1", "{sine: [}"], "value:1:"),
        (["fault", "n10", "sdo-delay", "50ms"], "FIELD=VALUE"),
        (["step", "1 V"], "time"),
        (["call", "get", "{"], "JSON"),
        (["stats", "--control"], "path"),
    ]:
        done = cohil.run("ctl", *words)
        assert (done.returncode, done.stdout, hint in done.stderr) == (2, "", True), done


def test_finding_the_daemon(cohil, daemon):
    other = cohil.start("--node", "ax021901@11", "--clock", "step")
    path = other.ready["control"]
    unsure = cohil.run("ctl", "nodes")
    assert unsure.returncode == 1
    assert path in unsure.stderr and daemon.ready["control"] in unsure.stderr
    assert "n11" in cohil.ctl("--control", path, "nodes")
    assert "n11" in cohil.run("ctl", "nodes", env={"COHIL_CONTROL": path}).stdout

    other.stop(signal.SIGKILL)
    assert "n10" in cohil.ctl("nodes")
    gone = cohil.run("ctl", f"--control={path}", "nodes")
    assert (gone.returncode, path in gone.stderr) == (1, True)
    cohil.start(*STEPPED)
    assert not os.path.exists(path)


def test_without_a_runtime_folder_a_private_one_is_used(cohil):
    environment = {"XDG_RUNTIME_DIR": "", "TMPDIR": str(cohil.runtime)}
    daemon = cohil.start(*STEPPED, env=environment)
    assert "n10" in cohil.run("ctl", "nodes", env=environment).stdout

    os.chmod(os.path.dirname(daemon.ready["control"]), 0o777)
    refused = cohil.run("run", *STEPPED, env=environment)
    assert (refused.returncode, "not a private folder" in refused.stderr) == (1, True)


def test_a_masters_verbs(cohil, daemon):
    assert cohil.ctl("nmt", "start") + cohil.ctl("write", "n10.1017", "250") == ""
    assert cohil.ctl("read", "n10.1017", "n10.1800.01", "n10.6110.01", "within=2s") == (
        "250\n0x4000018A\n40 (voltage)\n")
    assert json.loads(cohil.ctl("read", "n10.6110.01", "--json")) == {"value": 40, "unit": ""}
    refused = cohil.run("ctl", "write", "n10.1000", "1")
    assert (refused.returncode, "06010002" in refused.stderr) == (1, True)

    cohil.ctl("step", "1.1s")
    assert "n10.in1: 0xF001 input below its span" in cohil.ctl("errors", "n10").splitlines()
    cohil.ctl("power", "n10", "cycle", "for=20ms")
    assert cohil.ctl("read", "n10.1017") + cohil.ctl("errors") == "0\n"
    cohil.ctl("set", "n10.in1", "2V")
    assert cohil.ctl("reset") + cohil.ctl("get", "n10.in1") == "0 V\n"


def test_only_people_get_labels_in_place_of_released_output(cohil, daemon):
    daemon.control.step(1)
    assert cohil.ctl("get", "n10.1800.01", "n10.6110.01") == f"{0x4000018A}\n40\n"
    assert cohil.ctl("get", "n10.1800.01", "n10.6110.01", "--labels") == (
        "0x4000018A\n40 (voltage)\n")
    rows = {line.split()[0]: line.split() for line in cohil.ctl("signals", "n10", "all").split("\n")
            if line}
    assert [rows[name][at] for name in ("n10.1800.01", "n10.6110.01") for at in (1, -1)] == [
        str(0x4000018A), "0x4000018A", "40", "voltage"]


def test_set_says_that_it_cuts_a_source_and_force_does_not_cut_it(cohil, daemon):
    cohil.ctl("set", "n10.in1", "{table: {0 s: 0 V, 1 s: 4 V}}")
    cohil.ctl("force", "n10.in1", "1", "V")
    cohil.ctl("step", "2s")
    assert cohil.ctl("get", "n10.in1") == "1 V\n" and "forced" in cohil.ctl("signals")
    cohil.ctl("release", "n10.in1")
    cohil.ctl("step", "1")
    assert cohil.ctl("get", "n10.in1") == "4 V\n"

    first, second = (cohil.run("ctl", "set", "n10.in1", "2V") for _ in range(2))
    assert (first.stdout, "cut from its source (table)" in first.stderr) == ("", True)
    assert second.stdout + second.stderr == ""
    daemon.wait_for_log("cut from its source")
    assert cohil.ctl("set", "n10.in1", "2V", "--json") == "true\n"


def test_every_verb_has_help_whose_examples_work(cohil, daemon):
    verbs = re.findall(r"^  (?!cohil)([a-z]+) ", cohil.ctl("help"), re.MULTILINE)
    assert {"read", "force", "reset", "help"} <= set(verbs)
    for verb in verbs:
        examples = re.findall(rf"^  cohil ctl ({verb}.*)", cohil.ctl("help", verb), re.MULTILINE)
        assert examples, verb
        daemon.control.call("reset")
        for example in examples if verb not in ("watch", "frames", "trace") else ():
            cohil.ctl(*shlex.split(example))


def test_suggestions_make_sense(cohil, daemon):
    for words, meant in [(["raed"], "read"), (["reboot"], "power"), (["candump"], "frames"),
                         (["start"], "nmt"), (["help", "err"], "errors"), (["--jsno"], "--json"),
                         (["nmt", "reset"], "reset-node"), (["nmt", "pre"], "pre-operational")]:
        done = cohil.run("ctl", *words)
        assert (done.returncode, f"did you mean '{meant}'" in done.stderr) == (2, True), done
    for word in ("rest", "load2", "xy", "real"):
        assert "'reload'" not in cohil.run("ctl", word).stderr
    assert "did you mean" not in cohil.run("ctl", "feed").stderr
