"""`cohil run`: starting, the clock, the log, scenarios, reloading and systemd's protocol."""

import json
import os
import re
import resource
import signal
import socket
import time

import pytest

from harness import PATIENCE, message, receive, sdo_read, sdo_write, wait_until

NODE = ("--node", "ax021901@10")
STEPPED = (*NODE, "--clock", "step")
LOG_LINE = re.compile(r"\(\d+\.\d{6}\) can0 [0-9A-F]{3}#[0-9A-F]*\n")


def bench(objects="{}", bus="can0: {}"):
    return (f"version: 1\nbuses: {{{bus}}}\n"
            f"nodes:\n  boom: {{device: ax021901, id: 10, objects: {objects}}}\n")


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_it_is_ready_with_its_nodes_booted_and_ends_cleanly(cohil, how):
    daemon = cohil.start("--node=ax021901@1-3", "--socketcand", 0)
    assert daemon.ready["nodes"] == "3"
    assert daemon.address()[0] == "127.0.0.1"
    assert daemon.ready["control"] == f"{cohil.runtime}/cohil/{daemon.process.pid}.sock"
    assert daemon.control.get("n3.state") == "pre-operational"
    assert daemon.stop(how) == 0
    assert not os.path.exists(daemon.ready["control"])


@pytest.mark.parametrize("arguments, status, words", [
    (["--nodes", "x"], 2, "'--node'"),
    (["--node"], 2, "DEVICE@ID"),
    ([*NODE, "--clock", "fast"], 2, "real, step or virtual"),
    ([*NODE, "--seed", "-1"], 2, "--seed"),
    ([*NODE, "--socketcand", "65536"], 2, "port"),
    ([*NODE, "--priority", "100"], 2, "1 to 99"),
    (["a.yaml", "b.yaml"], 2, "one bench file"),
    (["absent.yaml"], 2, "absent.yaml"),
    ([*NODE, "--can", "absent0"], 1, "ip link add dev absent0 type vcan"),
    ([*NODE, "--can", "absent0"], 1, "--socketcand"),
    ([*NODE, "--log", "absent/log"], 1, "absent/log"),
    ([*NODE, "--cpu", "1023"], 1, "processor 1023"),
])
def test_refusals(cohil, arguments, status, words):
    done = cohil.run("run", *arguments)
    assert (done.returncode, done.stdout, words in done.stderr) == (status, "", True), done.stderr
    assert not list(cohil.runtime.glob("cohil/*"))


def test_a_second_daemon_on_a_port_leaves_the_log_of_the_first(cohil):
    first = cohil.start(*NODE, "--socketcand", 0, "--log", "frames.log")
    wait_until((cohil.folder / "frames.log").read_text)
    second = cohil.run("run", *NODE, "--socketcand", first.address()[1], "--log", "frames.log")
    assert (second.returncode, "in use" in second.stderr) == (1, True)
    assert "70A#00" in (cohil.folder / "frames.log").read_text()


def test_pinning(cohil):
    cpu = max(os.sched_getaffinity(0))
    assert os.sched_getaffinity(cohil.start(*STEPPED, "--cpu", cpu).process.pid) == {cpu}


def pause(daemon, seconds):
    daemon.process.send_signal(signal.SIGSTOP)
    os.waitpid(daemon.process.pid, os.WUNTRACED)
    time.sleep(seconds)
    daemon.process.send_signal(signal.SIGCONT)


def test_ticks_are_owed_up_to_a_second_and_never_run_early(cohil):
    before = time.monotonic()
    daemon = cohil.start(*NODE)
    daemon.control.call("stats")
    running = time.monotonic()
    pause(daemon, 1.3)
    due = (time.monotonic() - running) * 1000

    def caught_up():
        stats = daemon.control.call("stats")
        return stats["ticks"] + stats["skipped_ticks"] >= due and stats

    stats = wait_until(caught_up)
    assert stats["ticks"] + stats["skipped_ticks"] <= (time.monotonic() - before) * 1000 + 1
    assert stats["skipped_ticks"] >= 299
    assert stats["late_ticks"] > 0
    assert 999000 <= stats["lateness_us"]["max"] <= 1000000 + (time.monotonic() - running) * 1e6
    daemon.wait_for_log("ticks skipped")


def test_a_signal_ends_a_long_step(cohil):
    daemon = cohil.start("--node", "ax021901@1-127", "--clock", "step")
    daemon.control.call("subscribe", frames="701#00")
    daemon.control.socket.sendall(json.dumps({
        "jsonrpc": "2.0", "id": 1, "method": "step", "params": {"ms": 3600000, "frames": False},
    }).encode() + b"\n")
    daemon.control.notification()
    assert daemon.stop() == 0
    assert daemon.control.read()["result"]["time_ms"] < 3600000


def test_the_long_answer_to_a_step_arrives_whole_though_the_daemon_ends(cohil):
    daemon = cohil.start("--node", "ax020411@1-127", "--clock", "step")
    daemon.control.step(1)
    daemon.control.send("000#0100")
    daemon.control.call("subscribe", frames="181#*")
    daemon.control.socket.sendall(
        b'{"jsonrpc": "2.0", "id": 1, "method": "step", "params": {"ms": 3600000}}\n')
    for _ in range(100):
        daemon.control.notification()
    daemon.process.terminate()
    while "method" in (answer := daemon.control.read()):
        pass
    assert len(answer["result"]["frames"]) >= 100 * 127
    assert daemon.wait() == 0


def test_the_log_has_every_frame_in_both_directions(cohil):
    daemon = cohil.start(*STEPPED, "--log", "frames.log")
    daemon.control.step(500)
    daemon.control.send(sdo_read(0x1018, 2))
    assert daemon.stop() == 0
    lines = (cohil.folder / "frames.log").read_text().splitlines()
    assert [(float(line[1:line.index(")")]), *line.split()[1:]) for line in lines[1:]] == [
        (0.5, "can0", "60A#4018100200000000"), (0.5, "can0", "58A#43181002011902AA")]


def test_the_real_clock_logs_the_time_of_day(cohil):
    before = time.time()
    assert cohil.start(*NODE, "--log", "frames.log").stop() == 0
    stamp = float((cohil.folder / "frames.log").read_text()[1:].split(")")[0])
    assert before <= stamp <= time.time()


def test_a_full_disk_leaves_whole_lines_and_counts_the_rest(cohil):
    daemon = cohil.start(*STEPPED, "--log", "frames.log")
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (5000, 5000))
    daemon.control.step(1)
    daemon.control.send("000#010A")
    wait_until(lambda: daemon.control.step(1000) and daemon.control.call("stats")["frames_dropped"])
    stats = daemon.control.call("stats")
    assert daemon.stop() == 0
    lines = (cohil.folder / "frames.log").read_text().splitlines(keepends=True)
    assert all(LOG_LINE.fullmatch(line) for line in lines)
    assert f"lacks {stats['frames_tx'] + stats['frames_rx'] - len(lines)} frames" in daemon.errors()


def test_a_stuck_log_stalls_neither_the_bench_nor_its_end(cohil):
    os.mkfifo(pipe := cohil.runtime / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb"):
        daemon = cohil.start(*STEPPED, "--log", pipe)
        daemon.control.step(1)
        daemon.control.send("000#010A")
        assert daemon.control.call("step", ms=200000, frames=False) == {"time_ms": 200001}
        assert daemon.stop() == 0
    assert "does not keep up" in daemon.errors()


@pytest.mark.parametrize("state, status", [("operational", 0), ("stopped", 1)])
def test_a_scenario_plays_against_a_master_and_gives_its_verdict(cohil, state, status):
    scenario = cohil.write("start.yaml", f"""
        version: 1
        name: The master starts the node
        bench: {{nodes: {{boom: {{device: ax021901, id: 10}}}}}}
        steps:
          - expect: {{frame: "000#010A"}}
            within: 60 s
          - expect: {{boom.state: {state}}}
    """)
    daemon = cohil.start("--scenario", scenario, "--socketcand", 0)
    daemon.bus().send(message("000#010A"))
    assert daemon.wait() == status
    assert b"The master starts the node" in daemon.process.stdout.read()


def test_an_interrupted_scenario_fails(cohil):
    cohil.write("bench.yaml", bench())
    cohil.write("long.yaml", "{version: 1, name: Long, bench: bench.yaml, steps: [wait: 600 s]}")
    daemon = cohil.start("--scenario", "long.yaml")
    daemon.process.send_signal(signal.SIGHUP)
    daemon.wait_for_log("a scenario is playing")
    assert daemon.stop() == 1


def test_a_reload_keeps_clients_and_subscriptions(cohil):
    def write_bench(ramp):
        # Without this, the open inputs would add their EMCYs to the count after a second.
        quiet = ", ".join(f"2110.0{n}: 0" for n in range(1, 8))
        return cohil.write("bench.yaml", bench(f"{{2330.01: {ramp}, {quiet}}}"))

    daemon = cohil.start(write_bench(111), "--socketcand", 0)
    bus, control = daemon.bus(), daemon.control
    control.call("subscribe", signals="boom.2330.01")
    assert control.notification()["params"]["values"]["boom.2330.01"]["value"] == 111
    before = control.call("stats")

    write_bench(222)
    daemon.process.send_signal(signal.SIGHUP)
    assert receive(bus, 0x70A).data == b"\0"
    assert control.notification()["method"] == "reloaded"
    assert control.notification()["params"]["values"]["boom.2330.01"]["value"] == 222
    bus.send(message(sdo_read(0x2330, 1)))
    assert receive(bus, 0x58A).data[4] == 222
    after = control.call("stats")
    assert after["ticks"] > before["ticks"] and after["frames_tx"] == before["frames_tx"] + 2


@pytest.mark.parametrize("text, words, status", [
    (bench().replace("id:", "idd:"), "bench.yaml:4:", 2),
    (bench(bus="can0: {socketcan: absent0}"), "absent0", 1),
])
def test_a_failed_reload_leaves_the_bench_untouched(cohil, text, words, status):
    daemon = cohil.start(cohil.write("bench.yaml", bench()), "--clock", "step")
    daemon.control.step(1)
    daemon.control.send("000#010A")
    cohil.write("bench.yaml", text)
    daemon.process.send_signal(signal.SIGHUP)
    daemon.wait_for_log("reload failed")
    assert words in daemon.errors()
    assert "70A#00" not in daemon.control.step(10)
    assert daemon.control.get("boom.state") == "operational"
    assert cohil.run("ctl", "reload").returncode == status


def test_a_reload_drops_the_clients_of_a_bus_that_is_gone(cohil):
    daemon = cohil.start(cohil.write("bench.yaml", bench()), "--socketcand", 0)
    daemon.bus()
    daemon.control.call("subscribe", frames=True, bus="can0")
    cohil.write("bench.yaml", bench(bus="other: {}"))
    daemon.control.call("reload")
    wait_until(lambda: daemon.control.call("stats")["links"][0]["clients"] == 0)
    assert [each["method"] for each in daemon.control.notifications] == ["reloaded"]


def test_what_a_master_saved_outlasts_a_reload(cohil):
    control = cohil.start(*STEPPED).control
    control.step(1)
    control.send(sdo_write(0x2330, 1, 123, 2))
    control.send(sdo_write(0x1010, 1, int.from_bytes(b"save", "little"), 4))
    control.send(sdo_write(0x2330, 1, 456, 2))
    control.call("reload")
    control.step(1)
    assert control.get("n10.2330.01") == 123


def test_systemd_hears_of_readiness_reloads_and_life(cohil):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(path := str(cohil.runtime / "notify"))
        manager.settimeout(PATIENCE)

        def news(key):
            while key not in (text := manager.recv(4096).decode()):
                pass
            return text

        daemon = cohil.start(cohil.write("bench.yaml", bench()),
                             env={"NOTIFY_SOCKET": path, "WATCHDOG_USEC": "150000"})
        assert "STATUS=0 of 1 nodes operational" in news("READY=1")
        assert "READY" not in news("WATCHDOG=1")
        cohil.write("bench.yaml", "version: 1\nnods: {}\n")
        daemon.process.send_signal(signal.SIGHUP)
        assert "MONOTONIC_USEC=" in news("RELOADING=1")
        assert "reload failed" in news("READY=1")
        daemon.process.terminate()
        news("STOPPING=1")
        assert daemon.wait() == 0


def test_lines_for_the_journal_carry_priorities(cohil):
    with open(cohil.folder / "journal", "w") as stream:
        file = os.fstat(stream.fileno())
        daemon = cohil.start(cohil.write("bench.yaml", bench()), stderr=stream,
                             env={"JOURNAL_STREAM": f"{file.st_dev}:{file.st_ino}"})
    cohil.ctl("reload")
    cohil.write("bench.yaml", "nonsense")
    cohil.run("ctl", "reload")
    assert daemon.stop() == 0
    lines = (cohil.folder / "journal").read_text().splitlines()
    assert [line[:3] for line in lines] == ["<6>", "<3>", "<3>"]
