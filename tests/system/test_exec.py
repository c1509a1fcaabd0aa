"""`cohil exec`: SocketCAN programs on a kernel that need not have CAN."""

import os
import pathlib
import pty
import re
import select
import shutil
import signal
import subprocess
import sys
import textwrap

import pytest

from harness import COHIL, PATIENCE, ROOT

NODE = ("--node", "ax021901@10")
PROGRAMS = ROOT / "build" / "system"
PRELUDE = """
import errno, os, socket, struct, subprocess, sys
import can
from harness import Control, PATIENCE, message, receive, sdo_read
control = Control(os.environ["COHIL_CONTROL"])
"""
# Nothing tells when candump has bound its socket, so the request is repeated until it has heard.
READ_PRODUCT_CODE = """
candump -L -n 1 can0,585:7FF &
while kill -0 $! 2>/dev/null; do cansend can0 605#4018100200000000; sleep 0.01; done
"""


def shell(cohil, script, *options, **more):
    return cohil.run("exec", *(options or NODE), "--", "bash", "-c", script, **more)


def python(cohil, script, *options):
    """Runs a script whose assertions must hold, and returns what went to standard error."""
    done = cohil.run("exec", *(options or NODE), "--", sys.executable, "-c",
                     PRELUDE + textwrap.dedent(script),
                     env={"PYTHONPATH": str(pathlib.Path(__file__).parent)})
    assert done.returncode == 0, done.stderr
    return done.stderr


def bench(cohil, buses, node="{device: ax021901, id: 10}"):
    return cohil.write("bench.yaml", f"version: 1\nbuses: {buses}\nnodes: {{n10: {node}}}\n")


def test_sockets_behave_as_the_kernels(cohil):
    quiet = bench(cohil, "{vcan0: {}, vcan1: {}}", "{device: ax021901, id: 10, power: off}")
    done = cohil.run("exec", quiet, "--", PROGRAMS / "conformance")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "100%" in done.stdout


@pytest.mark.skipif(os.uname().machine != "x86_64", reason="only there are they built")
@pytest.mark.parametrize("time_bits", [32, 64])
def test_a_32_bit_program_is_served_whatever_the_size_of_its_time(cohil, time_bits):
    done = shell(cohil, f"LD_PRELOAD={PROGRAMS}/preload-i386.so {PROGRAMS}/times-i386-{time_bits}",
                 bench(cohil, "{vcan0: {}}", "{device: ax021901, id: 10, power: off}"))
    assert (done.returncode, done.stdout) == (0, f"time_t has {time_bits} bits\n"), done.stderr


def test_candump_and_cansend_read_a_product_code(cohil):
    done = shell(cohil, READ_PRODUCT_CODE, "--node", "ax020506@5")
    assert re.fullmatch(r"\(\d+\.\d{6}\) can0 585#43181002020502AA\n", done.stdout), done.stderr


def test_several_processes_get_all_that_cangen_sends_in_order(cohil):
    python(cohil, """
        buses = [can.Bus(interface="socketcan", channel=name) for name in ("can0", "")]
        senders = [subprocess.Popen(f"cangen can0 -g 0 -n 1500 -I {id} -L 8 -D i".split())
                   for id in ("111", "112")]
        assert [sender.wait() for sender in senders] == [0, 0]
        heard = [[bus.recv(PATIENCE) for _ in range(3000)] for bus in buses]
        heard = [[(m.channel, m.arbitration_id, int.from_bytes(m.data, "little")) for m in each]
                 for each in heard]
        assert heard[0] == heard[1]
        for sender in (0x111, 0x112):
            assert [n for *by, n in heard[0] if by == ["can0", sender]] == list(range(1500))
    """, "--node", "generic-io@10")  # which sends nothing unasked, however long this takes


def test_python_can_drives_a_coil(cohil):
    python(cohil, """
        bus = can.Bus(interface="socketcan", channel="can0", receive_own_messages=True,
                      can_filters=[{"can_id": id, "can_mask": 0x7FF} for id in (0, 0x38A)])
        control.set("n10.in1", "2.5 V")
        bus.send(message("000#010A"))
        assert not bus.recv(PATIENCE).is_rx
        control.step(5000)
        last = [bus.recv(PATIENCE) for _ in range(49)][-2:]
        assert [(each.arbitration_id, each.is_rx) for each in last] == [(0x38A, True)] * 2
        assert abs(struct.unpack_from("<h", last[1].data)[0] - 750) <= 15
        assert round(last[1].timestamp - last[0].timestamp, 6) == 0.1
    """, *NODE, "--clock", "step")


@pytest.mark.parametrize("clock", ["real", "step"])
def test_the_nodes_have_booted_and_ctl_finds_them(cohil, clock):
    done = shell(cohil, f"'{COHIL}' ctl --control \"$COHIL_CONTROL\" get n10.state", *NODE,
                 "--clock", clock)
    assert (done.returncode, done.stdout) == (0, "pre-operational\n")
    assert done.stderr.startswith("ready ")


def test_ctl_finds_a_socket_of_a_relative_path_from_another_folder(cohil):
    done = shell(cohil, f"cd / && '{COHIL}' ctl get n10.state", *NODE, "--control", "bench.sock",
                 cwd=cohil.runtime)
    assert (done.returncode, done.stdout) == (0, "pre-operational\n")


def test_a_bench_runs_without_its_interface_and_across_a_reload(cohil):
    path = bench(cohil, "{other: {}, boom: {socketcan: absent7}}",
                 "{device: ax021901, id: 10, bus: boom}")
    errors = python(cohil, """
        buses = [can.Bus(interface="socketcan", channel=name) for name in ("boom", "absent7")]
        other = can.Bus(interface="socketcan", channel="other")
        open("bench.yaml", "w").write(
            "version: 1\\nbuses: {boom: {}}\\nnodes: {n10: {device: ax021901, id: 11}}\\n")
        control.call("reload")
        for bus in buses:
            assert receive(bus, 0x70B).data == b"\\0"
        assert other.recv(0) is None
        try:
            other.socket.send(bytes(16))
        except OSError as error:
            sys.exit(error.errno != errno.ENXIO)
        sys.exit("a bus that has gone took a frame")
    """, path)
    assert "this machine has no absent7" in errors


def test_own_messages_come_back_from_a_paced_bus(cohil):
    python(cohil, """
        bus = can.Bus(interface="socketcan", channel="can0", receive_own_messages=True)
        subprocess.run(["cansend", "can0", "200#"], check=True)
        bus.send(message("300#"))
        control.step(10)
        assert receive(bus, 0x200) and not receive(bus, 0x300).is_rx
    """, bench(cohil, "{can0: {bit-rate: 125 kbit/s, pacing: true}}"), "--clock", "step")


def test_a_socket_that_is_not_read_loses_frames_and_is_told_how_many(cohil):
    errors = python(cohil, """
        RXQ_OVFL = 40
        idle = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
        idle.setsockopt(socket.SOL_SOCKET, RXQ_OVFL, 1)
        idle.bind(("can0",))
        for node in range(1, 101):
            control.set(f"n{node}.1017", 1)
        before = control.call("stats")["frames_tx"]
        control.call("step", ms=400, frames=False)
        stats = control.call("stats")
        kept = stats["frames_tx"] - before - stats["frames_dropped"]
        assert kept >= 16384 and stats["frames_dropped"] > 0
        for _ in range(kept):
            assert idle.recvmsg(16, 64)[1] == []
        control.send("123#")
        assert idle.recvmsg(16, 64)[1] == [
            (socket.SOL_SOCKET, RXQ_OVFL, struct.pack("I", stats["frames_dropped"]))]
    """, "--node", "generic-io@1-100", "--clock", "step")
    assert "is not being read" in errors


def test_one_socket_too_many_is_refused_until_one_is_closed(cohil):
    errors = python(cohil, """
        def make():
            return socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
        many = [make() for _ in range(512)]
        try:
            make()
            sys.exit("there is no limit")
        except OSError:
            many.pop().close()
        make().bind(("can0",))
    """)
    assert "has too many" in errors


def test_another_protocol_is_refused_in_plain_words(cohil):
    errors = python(cohil, """
        try:
            socket.socket(socket.AF_CAN, socket.SOCK_DGRAM, socket.CAN_ISOTP)
        except OSError as error:
            sys.exit(error.errno != errno.EPROTONOSUPPORT)
        sys.exit("it was not refused")
    """)
    assert "asks for ISO-TP" in errors


def test_a_static_program_is_warned_of_and_a_sanitized_one_runs(cohil):
    search = {"PATH": f"{os.environ['PATH']}:{PROGRAMS}"}
    done = cohil.run("exec", *NODE, "--", "empty-static", env=search)
    assert (done.returncode, "empty-static is statically linked" in done.stderr) == (0, True)
    done = cohil.run("exec", *NODE, "--", "empty-sanitized", env=search)
    assert (done.returncode, done.stderr.count("\n")) == (0, 1), done.stderr


@pytest.mark.parametrize("script, status", [("exit 0", 0), ("exit 42", 42), ("kill -9 $$", 137)])
def test_it_exits_as_the_command_did(cohil, script, status):
    assert shell(cohil, script).returncode == status


def test_a_command_that_cannot_run_fails_as_in_a_shell(cohil):
    for command, status in (("no-such-command", 127), (cohil.write("text", ""), 126)):
        done = cohil.run("exec", *NODE, "--", command)
        assert (done.returncode, f"cannot run {command}" in done.stderr) == (status, True)


@pytest.mark.parametrize("words", [NODE, (*NODE, "--"), ("--node", "none@1", "--", "echo", "x")])
def test_bad_usage_runs_nothing(cohil, words):
    done = cohil.run("exec", *words)
    assert (done.returncode, done.stdout) == (2, "")


def test_the_command_keeps_its_own_options_input_and_output(cohil):
    done = cohil.run("exec", *NODE, "--", "sh", "-c", 'cat; echo "$@"', "sh", "--help", "--",
                     input="typed\n")
    assert (done.returncode, done.stdout) == (0, "typed\n--help --\n")


@pytest.mark.parametrize("ignored", [(), (signal.SIGPIPE, signal.SIGINT, signal.SIGCHLD)])
def test_the_command_inherits_nothing_of_the_daemon(cohil, ignored):
    def ignore():
        for each in ignored:
            signal.signal(each, signal.SIG_IGN)

    cpu = min(os.sched_getaffinity(0))
    for probe in (["grep", "-E", "^(SigBlk|SigIgn|Cpus_allowed):", "/proc/self/status"],
                  ["ls", "/proc/self/fd"]):
        done = cohil.run("exec", *NODE, "--cpu", cpu, "--socketcand", 0, "--slcan", "tty", "--log",
                         "log", "--state-dir", "state", "--", *probe, preexec_fn=ignore)
        assert done.stdout == subprocess.check_output(probe, text=True, preexec_fn=ignore)
        assert done.returncode == 0


def test_the_users_own_preload_stays_first(cohil):
    sanitizer = {"ASAN_OPTIONS": "verify_asan_link_order=0"}
    done = shell(cohil, "echo $LD_PRELOAD", env={"LD_PRELOAD": "libm.so.6", **sanitizer})
    assert re.fullmatch(r"libm\.so\.6:\S+\n", done.stdout)


@pytest.mark.parametrize("name", ["INT", "TERM", "HUP", "USR1"])
def test_a_signal_goes_to_the_command_while_the_bench_runs_on(cohil, name):
    script = f"trap 'cansend can0 000#010A && exit 7' {name}; echo up; while sleep 0.01; do :; done"
    with cohil.spawn("exec", *NODE, "--", "bash", "-c", script) as process:
        assert process.stdout.readline() == "up\n"
        process.send_signal(signal.Signals[f"SIG{name}"])
        assert process.wait(PATIENCE) == 7


def test_ctrl_c_reaches_the_command_once(cohil):
    script = textwrap.dedent("""
        import signal, socket
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        print("up", flush=True)
        signal.sigwait([signal.SIGINT])
        for _ in range(3):  # each makes the daemon go round its loop
            socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
        exit(9 if signal.sigpending() else 0)
    """)
    keyboard, terminal = pty.openpty()
    name = os.ttyname(terminal)
    with cohil.spawn("exec", *NODE, "--", sys.executable, "-c", script, start_new_session=True,
                     preexec_fn=lambda: os.open(name, os.O_RDWR)) as process:
        assert process.stdout.readline() == "up\n"
        os.write(keyboard, b"\x03")
        assert process.wait(PATIENCE) == 0
    os.close(keyboard)
    os.close(terminal)


def test_nothing_is_left_running_when_the_daemon_is_killed(cohil):
    script = "candump can0 & echo up; exec sleep 1000"
    with cohil.spawn("exec", *NODE, "--", "bash", "-c", script) as process:
        assert process.stdout.readline() == "up\n"
        process.kill()
        assert select.select([process.stdout], [], [], PATIENCE)[0]
        assert process.stdout.read() == ""


@pytest.mark.parametrize("sent, status", [("000#010A", 0), ("000#020A", 1)])
def test_a_scenario_judges_the_command_and_ends_it(cohil, sent, status):
    scenario = cohil.write("s.yaml", textwrap.dedent("""
        version: 1
        name: The master starts the node
        bench: {nodes: {n10: {device: ax021901, id: 10}}}
        steps:
          - expect: {frame: "000#*"}
            within: 60 s
          - expect: {n10.state: operational}
    """))
    done = shell(cohil, f"cansend can0 {sent}; exec sleep 1000", "--scenario", scenario)
    assert (done.returncode, done.stdout) == (status, ""), done.stderr


def test_it_finds_its_library_when_installed_in_an_awkward_place(cohil):
    prefix = cohil.folder / "my tools: new"
    shutil.copytree(ROOT / "devices", prefix / "share/cohil/devices")
    for folder in ("bin", "lib/cohil"):
        (prefix / folder).mkdir(parents=True)
    command = [shutil.copy(COHIL, prefix / "bin/cohil"), "exec", "--node", "ax020506@5", "--",
               "bash", "-c", READ_PRODUCT_CODE]
    options = {"capture_output": True, "text": True, "env": cohil.environment, "timeout": PATIENCE}
    done = subprocess.run(command, **options)
    assert (done.returncode, "cannot find libcohil-preload.so" in done.stderr) == (1, True)
    shutil.copy(ROOT / "build/libcohil-preload.so", prefix / "lib/cohil")
    assert "585#43181002020502AA" in subprocess.run(command, **options).stdout
