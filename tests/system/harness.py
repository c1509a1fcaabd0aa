"""Runs the real program for a test, and talks to it as a user's tools would.

The program is $COHIL, or build/cohil. Every wait is for a condition, with a generous limit.
"""

import collections
import json
import os
import pathlib
import select
import shutil
import signal
import socket
import struct
import subprocess
import tempfile
import time

import can
import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
COHIL = str(pathlib.Path(os.environ.get("COHIL", ROOT / "build" / "cohil")).resolve())
PATIENCE = 60  # seconds


def wait_until(condition, what="the condition"):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.005)
    return value


def message(text):
    """A python-can message from a frame as cansend takes it."""
    identifier, data = text.split("#")
    return can.Message(arbitration_id=int(identifier, 16), is_extended_id=len(identifier) == 8,
                       is_remote_frame=data == "R", data=bytes.fromhex(data.removeprefix("R")))


def receive(bus, identifier):
    """The next message with that identifier from a python-can bus."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        received = bus.recv(0.2)
        if received is not None and received.arbitration_id == identifier:
            return received
    raise AssertionError(f"no frame {identifier:03X} came")


def sdo_read(index, sub=0, node=10):
    """The text of an upload request."""
    return f"{0x600 + node:03X}#" + struct.pack("<BHBI", 0x40, index, sub, 0).hex().upper()


def sdo_write(index, sub, value, size, node=10):
    """The text of an expedited download request."""
    command = 0x23 | (4 - size) << 2
    return f"{0x600 + node:03X}#" + struct.pack("<BHBI", command, index, sub, value).hex().upper()


class RpcError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Control:
    """A client of the control socket."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        self.socket.connect(str(path))
        self.lines = self.socket.makefile("rb")
        self.notifications = collections.deque()

    def close(self):
        self.lines.close()
        self.socket.close()

    def read(self):
        line = self.lines.readline()
        assert line, "the daemon closed the control connection"
        return json.loads(line.decode())

    def ask(self, line):
        """Sends bytes as one line, and returns the next message that is no notification."""
        self.socket.sendall(line + b"\n")
        while "method" in (answer := self.read()):
            self.notifications.append(answer)
        return answer

    def call(self, method, /, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        answer = self.ask(json.dumps(request).encode())
        if "error" in answer:
            raise RpcError(answer["error"])
        return answer["result"]

    def notification(self):
        return self.notifications.popleft() if self.notifications else self.read()

    def get(self, name):
        return self.call("get", signal=name)["value"]

    def set(self, name, value):
        self.call("set", signal=name, value=value)

    def send(self, frame, **params):
        self.call("send", frame=frame, **params)

    def step(self, ms):
        """Returns the text of each frame that the nodes sent."""
        return [sent["frame"] for sent in self.call("step", ms=ms)["frames"]]


class Daemon:
    """A running `cohil run`. `ready` holds the KEY=VALUE pairs of its ready line."""

    def __init__(self, command, errors, **options):
        self.errors_path = errors
        with open(errors, "wb") as stream:
            options.setdefault("stderr", stream)
            self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL,
                                            stdout=subprocess.PIPE, **options)
        self.clients = []
        self.ready = {}
        self.waited_for = False
        self._control = None

    def wait_for_ready(self):
        assert select.select([self.process.stdout], [], [], PATIENCE)[0], "no ready line came"
        line = self.process.stdout.readline().decode()
        assert line.startswith("ready "), f"it did not start: {line}{self.errors()}"
        pairs, _, control = line.rstrip("\n").partition(" control=")
        self.ready = dict((pair.split("=", 1) for pair in pairs.split()[1:]), control=control)

    def errors(self):
        """What it has written to standard error so far."""
        return self.errors_path.read_text(errors="replace")

    def wait_for_log(self, text, times=1):
        wait_until(lambda: self.errors().count(text) >= times, f"'{text}' in the log")

    def address(self, listener="socketcand"):
        host, port = self.ready[listener].rsplit(":", 1)
        return host.strip("[]"), int(port)

    def _keep(self, client, close):
        self.clients.append(close)
        return client

    def connect(self):
        """A further client of the control socket."""
        client = Control(self.ready["control"])
        return self._keep(client, client.close)

    @property
    def control(self):
        self._control = self._control or self.connect()
        return self._control

    def bus(self, name="can0"):
        """python-can over socketcand; the daemon needs `--socketcand 0`."""
        host, port = self.address()
        bus = can.Bus(interface="socketcand", host=host, port=port, channel=name)
        return self._keep(bus, bus.shutdown)

    def tcp(self, listener="socketcand"):
        """A plain connection to one of its listeners."""
        client = socket.create_connection(self.address(listener), PATIENCE)
        return self._keep(client, client.close)

    def wait(self):
        """Returns its exit status, which is then the test's to judge."""
        self.waited_for = True
        return self.process.wait(PATIENCE)

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.wait()

    def close(self):
        """Returns the exit status, or 0 if the test has had it."""
        try:
            self.process.send_signal(signal.SIGCONT)
            return 0 if self.waited_for else self.stop()
        finally:
            self.process.kill()
            self.process.wait()
            self.process.stdout.close()
            while self.clients:
                self.clients.pop()()


class Cohil:
    """Runs the program in the test's folder, where it can find no daemon of another test."""

    def __init__(self, folder):
        self.folder = folder
        # Short, since a socket's path is limited, and in /tmp, where a guest can have sockets.
        self.runtime = pathlib.Path(tempfile.mkdtemp(prefix="cohil-", dir="/tmp"))
        self.environment = dict(os.environ, XDG_RUNTIME_DIR=str(self.runtime))
        for inherited in ("COHIL_CONTROL", "NOTIFY_SOCKET", "WATCHDOG_USEC", "JOURNAL_STREAM"):
            self.environment.pop(inherited, None)
        self.daemons = []

    def write(self, name, text):
        """Makes a file in the test's folder, and returns its path."""
        path = self.folder / name
        path.write_text(text)
        return path

    def _options(self, env, options):
        return {"cwd": self.folder, "env": {**self.environment, **(env or {})}, **options}

    def run(self, *arguments, env=None, **options):
        """Runs `cohil ARGUMENT...` to its end, and returns the CompletedProcess."""
        return subprocess.run([COHIL, *map(str, arguments)], capture_output=True, text=True,
                              timeout=PATIENCE, **self._options(env, options))

    def spawn(self, *arguments, env=None, **options):
        """Starts `cohil ARGUMENT...`; the caller ends it."""
        return subprocess.Popen([COHIL, *map(str, arguments)], stdout=subprocess.PIPE, text=True,
                                **self._options(env, options))

    def ctl(self, *arguments):
        """The output of a `cohil ctl` that must succeed."""
        done = self.run("ctl", *arguments)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def start(self, *arguments, env=None, **options):
        """Starts `cohil run ARGUMENT...`, and returns once it is ready."""
        daemon = Daemon([COHIL, "run", *map(str, arguments)],
                        self.runtime / f"errors-{len(self.daemons)}", **self._options(env, options))
        self.daemons.append(daemon)
        daemon.wait_for_ready()
        return daemon

    def close(self):
        failures = [daemon.errors() for daemon in self.daemons if daemon.close() != 0]
        shutil.rmtree(self.runtime)
        assert not failures, "a daemon did not end cleanly:\n" + "\n".join(failures)


@pytest.fixture
def cohil(tmp_path):
    """Afterwards, every daemon that the test has not waited for must exit with status 0."""
    runner = Cohil(tmp_path)
    yield runner
    runner.close()
