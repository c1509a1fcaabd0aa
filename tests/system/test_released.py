"""What was written for release 0.1.0, or by it, still works. See tests/released/README.md."""

import csv
import json
import os
import re
import shlex
import shutil
import signal
import sys
import urllib.error
import urllib.request
from xml.etree import ElementTree

import pytest

from harness import PATIENCE, ROOT

RELEASED = ROOT / "tests/released"
MACHINE = RELEASED / "machine.yaml"
STEPPED = ["--node", "ax021901@10", "--clock", "step"]
FAILING = "version: 1\nbench: {nodes: {io: {device: generic-io, id: 5}}}\n" \
          "steps: [{expect: {io.state: stopped}}]\n"


def lines_of(name):
    return [json.loads(line) for line in (RELEASED / name).read_text().splitlines()]


def keeps(now, then):
    """Keys and items may have been added; the old ones are as they were, and in their order."""
    if isinstance(then, dict):
        return isinstance(now, dict) and all(key in now and keeps(now[key], then[key])
                                             for key in then)
    if isinstance(then, list):
        rest = iter(now if isinstance(now, list) else [])
        return isinstance(now, list) and all(any(keeps(item, old) for item in rest) for old in then)
    if isinstance(then, float):
        return now == pytest.approx(then, rel=1e-6)
    return isinstance(now, str) if then == "" else (type(now), now) == (type(then), then)


@pytest.mark.parametrize("name", ["machine", "steps", "faults"])
def test_a_scenario_gives_the_same_frames(cohil, name):
    done = cohil.run("test", RELEASED / f"scenarios/{name}.yaml", "--log", "frames.log")
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("PASS ") and done.stdout.endswith("\n1 passed, 0 failed\n")
    assert ((cohil.folder / "frames.log").read_text().splitlines()
            == (RELEASED / f"frames/{name}.log").read_text().splitlines())


def test_the_models_give_the_same_values_and_reports(cohil):
    done = cohil.run("test", RELEASED / "scenarios/machine.yaml", "--csv", "m.csv", "--seed", 3,
                     "--junit", "m.xml", "--report", "m.html", "--trace")
    assert done.returncode == 0, done.stdout + done.stderr
    now, then = (list(csv.reader(path.read_text().splitlines()))
                 for path in (cohil.folder / "m.csv", RELEASED / "frames/machine.csv"))
    assert now[0] == then[0]
    assert ([float(cell) for row in now[1:] for cell in row]
            == pytest.approx([float(cell) for row in then[1:] for cell in row], rel=1e-6))
    suite = ElementTree.parse(cohil.folder / "m.xml").find("testsuite")
    assert keeps(suite.attrib, {"tests": "1", "failures": "0", "errors": "0"})
    assert keeps(suite.find("testcase").attrib,
                 {"name": "The machine runs", "classname": "", "file": "", "time": ""})
    assert "The machine runs" in (cohil.folder / "m.html").read_text()


def test_saved_parameters_open_whole(cohil):
    shutil.copytree(RELEASED / "state", cohil.folder / "state")
    daemon = cohil.start(RELEASED / "saving.yaml", "--state-dir", "state", "--clock", "step")
    daemon.control.step(1)
    saved = {f"{path.stem}.{address}": float(value) if "." in value else int(value, 0)
             for path in (RELEASED / "state").iterdir()
             for address, value in re.findall(r"^  (\S+): (\S+)", path.read_text(), re.MULTILINE)}
    assert {name: daemon.control.get(name) for name in saved} == saved
    assert saved["boom.5010.03"] == -1.5
    assert daemon.control.get("bank.1017") == 0, "a restore wins over the bench file"
    assert daemon.control.get("io.1800.01") == 0x180 + 42, "LSS stored the id"
    assert daemon.stop() == 0
    assert ({path.name: path.read_bytes() for path in (cohil.folder / "state").iterdir()}
            == {path.name: path.read_bytes() for path in (RELEASED / "state").iterdir()})


def test_control_methods_give_the_same_answers(cohil):
    control = cohil.start(MACHINE, "--clock", "step", "--socketcand", 0).control
    for then in lines_of("control.jsonl"):
        request = {"jsonrpc": "2.0", "id": 1, "method": then.pop("method"),
                   "params": then.pop("params")}
        now = control.ask(json.dumps(request).encode())
        assert keeps(now, then), f"{request}\nwas {then}\nis {now}"
    control.call("step", ms=0)
    for then in lines_of("notifications.jsonl"):
        assert any(keeps(now, then) for now in control.notifications), then


def prints_the_same(now, then):
    if then.startswith(("{", "[{")):
        return keeps(json.loads(now), json.loads(then))
    return [line.split() for line in now.splitlines()] == [line.split()
                                                           for line in then.splitlines()]


def test_ctl_prints_the_same(cohil):
    cohil.start(*STEPPED)
    for exchange in re.split(r"^\$ ", (RELEASED / "ctl.txt").read_text(), flags=re.MULTILINE)[1:]:
        command, then = exchange.split("\n", 1)
        done = cohil.run("ctl", *shlex.split(command))
        now = done.stdout + (f"[exit {done.returncode}]\n" if done.returncode else "")
        assert prints_the_same(now, then), f"{command}\nwas {then}\nis {now}{done.stderr}"
    assert "[DeviceComissioning]" in cohil.ctl("dcf", "n10")
    assert "ticks" in cohil.ctl("stats")
    assert "n10.out1" in cohil.ctl("why", "n10.out1")
    assert "n10.2330.01" in cohil.ctl("signals", "n10", "all")


@pytest.mark.parametrize("verb, shown", [("watch n10.supply interval=10ms", "24 V"),
                                         ("frames 70A#* bus=can0", "can0 70A#7F"),
                                         ("trace heartbeat node=n10 bus=can0", "can0 70A#7F")])
def test_ctl_follows_the_bench(cohil, verb, shown):
    daemon = cohil.start("--node", "ax021901@10")
    daemon.control.set("n10.1017", 10)
    with cohil.spawn("ctl", "--control", daemon.ready["control"], *verb.split()) as client:
        line = client.stdout.readline()
        client.terminate()
    assert shown in line


@pytest.mark.parametrize("command, status, shown", [
    ("--help", 0, "Usage: cohil"),
    ("--version", 0, "cohil "),
    ("devices", 0, "ax020411 ax020506 ax021901 ax030501 ax030901 generic-io"),
    ("devices ax021901", 0, "2330.01"),
    (f"devices {RELEASED}/devices/speed-input.yaml", 0, "3533.05"),
    ("eds ax021901", 0, "[2330sub1]"),
    ("eds --float-bits ax021901", 0, "DefaultValue=0x3F800000"),
    (f"dcf {MACHINE} tilt", 0, "NodeID=40 ParameterValue=150"),
    (f"check {MACHINE} {RELEASED}/scenarios/steps.yaml {RELEASED}/devices/quad.yaml", 0, ""),
    ("check bad.yaml", 2, "bad.yaml:2:1:"),
    ("test bad.yaml", 2, ""),
    ("test failing.yaml", 1, "FAIL"),
    ("run bad.yaml", 2, "bad.yaml:2:1:"),
    ("run --scenario failing.yaml", 1, "ready FAIL"),
    ("run --node ax021901@10 --can no-such-can", 1, "no-such-can"),
    ("run --no-such-option", 2, ""),
    ("ctl --instance no-such-instance nodes", 1, "/run/cohil/no-such-instance/control.sock"),
    ("no-such-command", 2, "")], ids=lambda value: str(value).replace(str(RELEASED), "")[:30])
def test_commands_exit_as_they_did(cohil, command, status, shown):
    cohil.write("bad.yaml", "version: 1\nno-such-key: 1\n")
    cohil.write("failing.yaml", FAILING)
    done = cohil.run(*command.split())
    assert done.returncode == status, done.stderr
    assert [word for word in shown.split() if word not in done.stdout + done.stderr] == []


@pytest.mark.parametrize("command", ["run", "exec"])
def test_options_that_need_privileges_are_still_offered(cohil, command):
    usage = cohil.run(command, "--help").stdout
    assert {"--priority", "--lock-memory", "--control-group"} <= set(usage.split())


def test_run_takes_its_options_and_signals(cohil):
    daemon = cohil.start("--node", "generic-io@1-2", "--node", "generic-io@none", "--seed", 1,
                         "--socketcand", "127.0.0.1:0", "--http", 0, "--slcan", "tty",
                         "--control", cohil.runtime / "c.sock", "--log", "frames.log",
                         "--clock", "real", "--cpu", min(os.sched_getaffinity(0)))
    assert keeps(daemon.ready, {"nodes": "3", "socketcand": "", "http": "", "slcan": "",
                                "control": str(cohil.runtime / "c.sock")})
    assert [node["node"] for node in daemon.control.call("nodes")] == ["n1", "n2", "new1"]
    daemon.control.call("subscribe", frames="7FF#*")
    daemon.process.send_signal(signal.SIGHUP)
    assert daemon.control.notification()["method"] == "reloaded"
    assert daemon.stop(signal.SIGINT) == 0
    assert re.match(r"\(\d+\.\d{6}\) can0 701#00\n", (cohil.folder / "frames.log").read_text())


def test_exec_gives_the_program_a_bus_and_exits_as_it_did(cohil):
    program = ("import socket, sys\n"
               "bus = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)\n"
               "bus.bind(('can0',))\n"
               "bus.send(bytes.fromhex('0A060000 08000000 4000100000000000'))\n"
               "while (frame := bus.recv(16))[:2].hex() != '8a05': pass\n"
               "print(frame[8:].hex())\n"
               "sys.exit(42)\n")
    done = cohil.run("exec", "--node", "ax021901@10", "--", sys.executable, "-c", program)
    assert (done.returncode, done.stdout) == (42, "4300100094011fe0\n"), done.stderr


def test_http_routes_and_statuses(cohil):
    token = "released-token-0123456789"
    cohil.write("token", token).chmod(0o600)
    host, port = cohil.start(*STEPPED, "--http", 0, "--http-token-file", "token").address("http")
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def request(path, message=None, **headers):
        body = message and json.dumps({"jsonrpc": "2.0", **message}).encode()
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json",
                   **headers}
        try:
            return opener.open(urllib.request.Request(f"http://{host}:{port}{path}", body, headers),
                               timeout=PATIENCE)
        except urllib.error.HTTPError as refusal:
            return refusal

    get = {"id": 1, "method": "get", "params": {"signal": "n10.supply"}}
    assert request("/").headers["Content-Type"].startswith("text/html")
    assert keeps(json.load(request("/rpc", get)), {"result": {"value": 24, "unit": "V"}})
    assert request("/rpc", {"method": "nodes"}).status == 204
    assert request("/rpc", get, Authorization="Bearer wrong").status == 401
    assert request("/rpc", get, **{"Content-Type": "text/plain"}).status == 415
    assert request("/no-such-page").status == 404
    with request("/events") as events:
        lines = (line.decode().rstrip("\n") for line in events)
        assert "event: stream" in lines
        stream = next(lines).removeprefix("data: ")
        request(f"/rpc?stream={stream}", {"method": "subscribe", "params": {"frames": True}})
        request("/rpc", {"method": "step", "params": {"ms": 1}})
        event = next(line for line in lines if line.startswith("data: "))
    assert keeps(json.loads(event[6:]), {"method": "frame", "params": {"frame": "70A#00"}})
