"""CAN interfaces for tests: virtual ones, the guest's emulated cards, and a serial-line fake."""

import contextlib
import fcntl
import json
import os
import pathlib
import queue
import select
import socket
import struct
import subprocess
import termios
import threading
import tty

import pytest

from harness import PATIENCE

SLCAN_DISCIPLINE = 17
SIOCGIFNAME = 0x8910
DRIVER = pathlib.Path("/sys/bus/pci/drivers/kvaser_pci")
IN_GUEST = pathlib.Path("/run/with-vcan").exists()

# On a machine with CAN of its own, can0 may be wired to something that moves.
needs_guest = pytest.mark.skipif(not IN_GUEST, reason="needs the guest: WITH_VCAN_GUEST=1")


def ip_link(words):
    return subprocess.check_output(["ip", "-details", "-json", "link", *words.split()],
                                   timeout=PATIENCE)


def controller(name):
    """Whether it is up, its bit rate and its restart time."""
    link = json.loads(ip_link(f"show {name}"))[0]
    data = link["linkinfo"]["info_data"]
    # A driver that has only a list of bit rates shows no timing.
    bit_rate = data.get("bittiming", {}).get("bitrate", data.get("bittiming_bitrate"))
    return "UP" in link["flags"], bit_rate, data["restart_ms"]


class Wire:
    """A raw socket that speaks in frames as cansend takes them."""

    def __init__(self, name):
        self.socket = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
        self.socket.settimeout(PATIENCE)
        self.socket.bind((name,))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def send(self, frame):
        identifier, data = frame.split("#")
        self.socket.send(struct.pack("=IB3x8s", int(identifier, 16), len(data) // 2,
                                     bytes.fromhex(data)))

    def read(self):
        identifier, size, data = struct.unpack("=IB3x8s", self.socket.recv(16))
        return f"{identifier:03X}#{data[:size].hex().upper()}"

    def next(self, start):
        while not (frame := self.read()).startswith(start):
            pass
        return frame


class SerialAdapter:
    """The hardware under the kernel's slcan driver, which can stall and go bus-off."""

    def __init__(self):
        self.fd, self.line = os.openpty()
        tty.setraw(self.line)
        fcntl.ioctl(self.line, termios.TIOCSETD, struct.pack("i", SLCAN_DISCIPLINE))
        self.name = fcntl.ioctl(self.line, SIOCGIFNAME, bytes(16)).rstrip(b"\0").decode()
        self.lines = queue.SimpleQueue()
        self.listening = threading.Lock()
        self.listener = threading.Thread(target=self.listen, daemon=True)
        self.listener.start()

    def listen(self):
        """The driver counts a line as sent only once it has been read, and waits for that."""
        unread = b""
        with contextlib.suppress(OSError):
            while received := self.receive():
                *lines, unread = (unread + received).split(b"\r")
                for line in lines:
                    self.lines.put(line.decode())

    def receive(self):
        select.select([self.fd], [], [])
        with self.listening:
            return os.read(self.fd, 4096)

    def close(self):
        os.close(self.line)
        self.listener.join(PATIENCE)
        os.close(self.fd)

    def say(self, line):
        os.write(self.fd, line.encode() + b"\r")

    def read(self):
        return self.lines.get(timeout=PATIENCE)

    def next(self, start):
        while not (line := self.read()).startswith(start):
            pass
        return line

    def refusals(self):
        """How often a write has failed with ENOBUFS."""
        queues = subprocess.check_output(["tc", "-s", "-json", "qdisc", "show", "dev", self.name])
        return json.loads(queues)[0]["drops"]

    def stalled(self):
        """Within this context nothing is sent, as when nobody acknowledges."""
        return self.listening


@pytest.fixture
def serial_adapter():
    adapter = SerialAdapter()
    yield adapter
    adapter.close()


@pytest.fixture
def cards():
    """can0 is down, for the daemon. can1 is on the same wire, and up."""
    ip_link("set can1 up type can bitrate 250000")
    with Wire("can1") as wire:
        yield wire
    ip_link("set can1 down")
    ip_link("set can0 down")
    ip_link("set can0 type can bitrate 10000 restart-ms 0")


@contextlib.contextmanager
def unplugged(name):
    slot = pathlib.Path(f"/sys/class/net/{name}/device").resolve().name
    (DRIVER / "unbind").write_text(slot)
    try:
        yield
    finally:
        (DRIVER / "bind").write_text(slot)
