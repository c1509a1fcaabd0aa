import collections
import json
import os
import random
import signal
import socket
import struct
import threading
import time

import pytest

from harness import Control, wait_until
from networks import network, resident_kb
from test_http import JSON, connect, request

HOUR_MS = 3600000
HOURS = 50 * 24
REAL_SECONDS = 600
OPENING = b"< open can0 >< rawmode >"


def abandon_a_download(control):
    """Opens a segmented one, which the node must accept and then end with 05040000h."""
    control.send("60A#2117100002000000")
    assert [frame for frame in control.step(5000) if frame.startswith("58A")] == [
        "58A#6017100000000000", "58A#8017100000000405"]


def test_fifty_days_on_one_node(cohil):
    bench = cohil.write("bench.yaml", "version: 1\nnodes:\n  n: {device: ax021901, id: 10, "
                        "objects: {1017: 1000, 5555: 1}, pins: {in1: 2.5 V}}")
    daemon = cohil.start(bench, "--clock", "step")
    control = daemon.control
    control.step(5000)
    abandon_a_download(control)
    each_second = collections.Counter(control.step(1000))
    assert each_second["70A#05"] == 1 and each_second.total() > 10
    sizes = []
    for _ in range(HOURS):
        before = control.call("stats")["frames_tx"]
        control.call("step", ms=HOUR_MS, frames=False)
        assert control.call("stats")["frames_tx"] - before == 3600 * each_second.total()
        sizes.append(resident_kb(daemon))
    print(f"\nmemory after the first and the last hour: {sizes[0]} and {sizes[-1]} kB")
    assert max(sizes) - sizes[0] <= 16

    assert control.call("stats")["ticks"] > 2**32
    assert collections.Counter(control.step(1000)) == each_second
    control.set("n.in1", "4.5 V")
    control.step(5000)
    assert control.get("n.out1.current") == pytest.approx(1.5, abs=0.015)
    abandon_a_download(control)


class Witness(threading.Thread):
    """A client that keeps up, and counts what it hears."""

    def __init__(self, daemon):
        super().__init__(daemon=True)
        self.socket = daemon.tcp()
        self.socket.sendall(OPENING)
        self.frames = 0
        self.start()

    def run(self):
        unread = b""
        while received := self.socket.recv(1 << 16):
            whole, _, unread = (unread + received).rpartition(b">")
            self.frames += whole.count(b"< frame")


def visit(daemon, chance):
    """Connects in one of the ways, asks for much, and never reads it."""
    way = chance.choice(("socketcand", "control", "http"))
    if way == "control":
        control = Control(daemon.ready["control"])
        control.call("subscribe", **{chance.choice(("frames", "trace")): True})
        control.lines.close()
        return control.socket
    client = socket.create_connection(daemon.address(way))
    request = OPENING if way == "socketcand" else b"GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n"
    client.sendall(request[:chance.choice((len(request), len(request), 9))])
    return client


def die(client):
    client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    client.close()


def freeze(daemon, seconds):
    daemon.process.send_signal(signal.SIGSTOP)
    time.sleep(seconds)
    daemon.process.send_signal(signal.SIGCONT)


def test_ten_minutes_of_127_nodes_with_bad_clients_and_pauses(cohil):
    daemon = cohil.start(network(cohil, 127), "--socketcand", 0, "--http", 0, "--log", "bus.log")
    chance, visitors, sizes = random.Random(1), collections.deque(), []
    daemon.control.send("000#8000")
    witness = Witness(daemon)
    wait_until(lambda: daemon.control.send("7FF#") or witness.frames)
    daemon.control.send("7FE#")
    daemon.control.send("000#0100")

    for second in range(REAL_SECONDS):
        visitors.append(visit(daemon, chance))
        if len(visitors) > 12:
            die(visitors.popleft())
        if second % 60 == 30:
            freeze(daemon, 0.5)
        time.sleep(1)
        sizes.append(resident_kb(daemon))
    skipped = daemon.control.call("stats")["skipped_ticks"]
    assert daemon.stop() == 0
    witness.join()

    early, late = max(sizes[:len(sizes) // 2]), max(sizes[len(sizes) // 2:])
    log = (cohil.folder / "bus.log").read_text()
    after_mark = log.partition(" 7FE#\n")[2]
    marks = log.count(" 7FF#\n")
    print(f"\n{witness.frames:,} frames; most memory in each half: {early:,} and {late:,} kB")
    assert skipped == 0
    assert 2 <= witness.frames - after_mark.count("\n") <= 1 + marks
    first_pdos = collections.Counter(line.split()[2][:3] for line in after_mark.splitlines())
    assert len({first_pdos[f"{0x180 + node:03X}"] for node in range(1, 128)}) == 1
    assert first_pdos["181"] >= REAL_SECONDS * 10
    assert late <= early * 1.25


def test_a_step_that_outlasts_the_timeouts_costs_no_client_its_connection(cohil):
    """libmicrohttpd's 30 s cannot be made virtual."""
    daemon = cohil.start("--node", "ax020411@1-127", "--clock", "step", "--http", 0,
                         "--socketcand", 0)
    stepping, waiting, can_client = connect(daemon), connect(daemon), daemon.tcp()
    assert can_client.recv(256) == b"< hi >"
    waiting.request("POST", "/rpc", request("faults"), JSON)
    waiting.getresponse().read()
    daemon.control.call("subscribe", frames="701#00")
    stepping.request("POST", "/rpc", request("step", ms=20000, frames=False), JSON)
    daemon.control.notification()

    daemon.process.send_signal(signal.SIGSTOP)
    os.waitpid(daemon.process.pid, os.WUNTRACED)
    waiting.request("POST", "/rpc", request("faults"), JSON)
    can_client.sendall(b"< open can0 >")
    time.sleep(31)
    daemon.process.send_signal(signal.SIGCONT)
    assert json.load(stepping.getresponse())["result"] == {"time_ms": 20000}
    assert json.load(waiting.getresponse())["result"] == []
    assert can_client.recv(256) == b"< ok >"
