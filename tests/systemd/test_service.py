"""Installs the program and its units in the guest, and runs them as an administrator would."""

import pathlib
import socket
import struct
import subprocess

import pytest
from harness import PATIENCE, ROOT, wait_until

ETC = pathlib.Path("/etc/cohil")
BENCH = """version: 1
buses: {can0: {socketcan: vcan0}}
nodes: {boom: {device: ax021901, id: %d}}
"""


def run(*command, check=True):
    done = subprocess.run(command, capture_output=True, text=True, cwd="/", timeout=5 * PATIENCE)
    assert not check or done.returncode == 0, done.stderr + journal()
    return done


def journal(*filters):
    subprocess.run(["journalctl", "--sync"])
    return subprocess.run(["journalctl", "-o", "cat", *filters], capture_output=True,
                          text=True).stdout


def show(unit, name):
    return run("systemctl", "show", "--value", "-p", name, unit).stdout.strip()


def ctl(*arguments):
    return run("/usr/local/bin/cohil", "ctl", *arguments).stdout.strip()


def sdo(node, request):
    """Sends a request on vcan0, and returns the answer; both in hexadecimal."""
    with socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW) as bus:
        bus.setsockopt(socket.SOL_CAN_RAW, socket.CAN_RAW_FILTER,
                       struct.pack("=II", 0x580 + node, 0x7FF))
        bus.settimeout(PATIENCE)
        bus.bind(("vcan0",))
        bus.send(struct.pack("=IB3x8s", 0x600 + node, 8, bytes.fromhex(request)))
        return bus.recv(16)[8:].hex().upper()


@pytest.fixture(scope="module", autouse=True)
def installed():
    assert pathlib.Path("/run/with-vcan").is_dir(), "these tests change the system: use the guest"
    run("make", "-C", ROOT, "-o", "all", "install")
    ETC.mkdir(exist_ok=True)
    run("ip", "link", "delete", "vcan0")
    run("systemctl", "daemon-reload")
    run("systemctl", "start", "cohil-vcan")


@pytest.fixture(scope="module")
def rig(installed):
    (ETC / "rig.yaml").write_text(BENCH % 10)
    (ETC / "rig.env").write_text("OPTIONS=--priority 10 --cpu 0 --lock-memory --http 0 "
                                 "--log /var/log/cohil/rig/frames.log\n")
    run("systemctl", "start", "cohil@rig")
    yield "cohil@rig"
    run("systemctl", "stop", "cohil@rig")
    assert show("cohil@rig", "Result") == "success"


def test_the_vcan_unit_brings_the_interface_up():
    assert ",UP" in run("ip", "link", "show", "vcan0").stdout


def test_a_started_instance_answers_on_the_bus_and_to_ctl(rig):
    assert sdo(10, "4018100100000000") == "4318100155000000"
    assert ctl("get", "boom.state") == "pre-operational"
    assert ctl("--instance", "rig", "get", "boom.state") == "pre-operational"


def test_it_reports_its_status_and_feeds_the_watchdog(rig):
    assert "0 of 1 nodes operational" in show(rig, "StatusText")
    fed = show(rig, "WatchdogTimestampMonotonic")
    wait_until(lambda: show(rig, "WatchdogTimestampMonotonic") != fed, "the watchdog")


def test_it_runs_unprivileged_in_real_time_with_locked_memory(rig):
    pid = show(rig, "MainPID")
    lines = pathlib.Path(f"/proc/{pid}/status").read_text().splitlines()
    status = {line.split(":")[0]: line.split()[1:] for line in lines}
    assert 61184 <= int(status["Uid"][0]) <= 65519  # systemd's range for dynamic users
    assert (int(status["CapEff"][0], 16), status["Seccomp"]) == (0, ["2"])
    assert int(status["VmLck"][0]) > 0
    assert "SCHED_FIFO" in run("chrt", "-p", pid).stdout


def test_saved_parameters_outlast_a_restart(rig):
    assert sdo(10, "2B17100039050000") == "6017100000000000"
    assert sdo(10, "2310100173617665") == "6010100100000000"
    run("systemctl", "restart", rig)
    assert sdo(10, "4017100000000000") == "4B17100039050000"


def test_a_bad_reload_leaves_the_bench_running_and_a_good_one_replaces_it(rig):
    pid = show(rig, "MainPID")
    (ETC / "rig.yaml").write_text(BENCH.replace("nodes", "ndoes") % 11)
    assert run("systemctl", "reload", rig, check=False).returncode != 0
    assert "rig.yaml:3:1: unknown key 'ndoes'" in journal("-p", "err")
    assert sdo(10, "4018100100000000") == "4318100155000000"

    (ETC / "rig.yaml").write_text(BENCH % 10 + "models: {half: {constant: 2.5 V}}\n")
    run("systemctl", "reload", rig)
    assert "half." in ctl("signals")
    assert show(rig, "MainPID") == pid


def test_a_bad_bench_fails_once_and_says_why():
    (ETC / "bad.yaml").write_text(BENCH % 200)
    assert run("systemctl", "start", "cohil@bad", check=False).returncode != 0
    assert (show("cohil@bad", "ExecMainStatus"), show("cohil@bad", "NRestarts")) == ("2", "0")
    assert "/etc/cohil/bad.yaml:3:" in journal("-p", "err")


@pytest.mark.parametrize("capability, status", [("-ipc_lock", 1), ("+ipc_lock", 0)])
def test_memory_is_not_locked_under_a_limit_that_it_could_outgrow(capability, status):
    done = run("prlimit", f"--memlock={256 << 20}", "setpriv", "--bounding-set", capability,
               "/usr/local/bin/cohil", "exec", "--node", "generic-io@1", "--lock-memory",
               "--control", "/run/locked.sock", "--", "true", check=False)
    assert done.returncode == status, done.stderr
    assert ("ulimit -l unlimited" in done.stderr) == (status == 1)
