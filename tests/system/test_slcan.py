"""The serial-line adapter, with python-can and with plain bytes."""

import fcntl
import os
import signal
import termios

import can
import pytest
import serial

from harness import PATIENCE, message, receive, sdo_read, wait_until

NODE = ("--node", "ax021901@10")
STEPPED = (*NODE, "--clock", "step")


@pytest.fixture
def path(cohil):
    return cohil.folder / "serial port"


def python_can(path):
    return can.Bus(interface="slcan", channel=str(path), bitrate=125000, sleep_after_open=0)


def line(path):
    return serial.Serial(str(path), timeout=PATIENCE, write_timeout=PATIENCE)


def exchange(port, sent, expected):
    port.write(sent)
    assert port.read(len(expected)) == expected


def test_python_can_reads_an_object_and_comes_back_after_a_reload(cohil, path):
    daemon = cohil.start(*NODE, "--slcan", path)
    assert os.readlink(path) == daemon.ready["slcan"]
    for _ in range(2):
        with python_can(path) as bus:
            assert bus.get_version(PATIENCE) == (1, 1)
            assert bus.get_serial_number(PATIENCE) == "CHIL"
            daemon.control.call("reload")
            assert receive(bus, 0x70A).data == b"\0"
            bus.send(message(sdo_read(0x1018, 2)))
            assert receive(bus, 0x58A).data.hex() == "43181002011902aa"
    assert daemon.stop() == 0
    assert not path.is_symlink()


def test_every_kind_of_frame_crosses_once_in_each_direction(cohil, path):
    frames = ["123#", "7FF#0102030405060708", "00000123#AA", "1FFFFFFF#R", "321#R"]
    control = cohil.start(*STEPPED, "--slcan", path).control
    control.call("subscribe", frames=True)
    with python_can(path) as bus:
        for frame in frames:
            bus.send(message(frame))
        assert [control.notification()["params"]["frame"] for _ in frames] == frames
        for frame in reversed(frames):
            control.send(frame)
            assert bus.recv(PATIENCE).equals(message(frame), timestamp_delta=None)


def test_a_guarding_request_is_answered_with_a_toggle(cohil, path):
    cohil.start("--node", "generic-io@10", "--slcan", path)
    with line(path) as port:
        exchange(port, b"O\rr70A1\rr70A1\r", b"\r\rt70A17F\r\rt70A1FF\r")


def test_the_clock_runs_on_during_a_burst_of_costly_frames(cohil, path):
    control = cohil.start("--node", "ax020411@1-127", "--slcan", path).control
    control.call("subscribe", frames="000#8100")
    with line(path) as port:
        port.write(b"O\r" + b"t00028100\r" * 20)
        times = [control.notification()["params"]["t_ms"] for _ in range(20)]
    assert times[-1] > times[0]


def test_a_client_that_took_the_port_for_itself_does_not_lock_the_next_out(cohil, path):
    get_exclusive = 0x80045440  # TIOCGEXCL, since root is let in regardless
    cohil.start(*STEPPED, "--slcan", path)
    with line(path) as port:
        fcntl.ioctl(port, termios.TIOCEXCL)
        exchange(port, b"O\r", b"\r")
    with line(path) as port:
        assert fcntl.ioctl(port, get_exclusive, bytes(4)) == bytes(4)


def test_commands_are_answered(cohil, path):
    cohil.start(*STEPPED, "--slcan", path)
    with line(path) as port:
        accepted = b"\rC\rS4\rs031C\rZ0\rM00000000\rmFFFFFFFF\rO\rO\r"
        exchange(port, accepted, b"\r" * accepted.count(b"\r"))
        exchange(port, b"V\rN\rF\r", b"V0101\rNCHIL\rF00\r")
        exchange(port, b"X\rt1239\r" + b"t" * 10000 + b"\r\xff\0\x03\x13\rF\r\n", b"\a\a\a\aF00\r")


def test_a_closed_channel_is_off_the_bus_and_a_listening_one_is_mute(cohil, path):
    control = cohil.start(*STEPPED, "--slcan", path).control
    with line(path) as port:
        control.send("111#")
        exchange(port, b"t1230\rZ1\rL\rt1230\r", b"\a\r\r\a")
        control.call("step", ms=1)
        exchange(port, b"", b"t70A1000001\r")
        exchange(port, b"C\r", b"\r")
        control.send("222#")
        exchange(port, b"F\r", b"F00\r")
    assert control.call("stats")["frames_rx"] == 2


def test_a_client_that_stops_reading_loses_frames_and_the_next_gets_none_of_them(cohil, path):
    daemon = cohil.start("--node", "generic-io@1-100", "--clock", "step", "--slcan", path)
    daemon.control.step(1)
    for node in range(1, 101):
        daemon.control.set(f"n{node}.1017", 1)
    with line(path) as port:
        exchange(port, b"O\r", b"\r")
        daemon.control.call("step", ms=600, frames=False)
    assert daemon.control.call("stats")["frames_dropped"] > 0
    daemon.wait_for_log("does not keep up")
    with line(path) as port:
        exchange(port, b"F\rF\r", b"F08\rF00\r")


def test_another_bit_rate_than_the_benchs_is_warned_of(cohil, path):
    bench = cohil.write("bench.yaml", "version: 1\nbuses: {can0: {bit-rate: 250 kbit/s}}\n")
    daemon = cohil.start(bench, *NODE, "--slcan", path)
    with python_can(path):
        daemon.wait_for_log("asks for 125000 bit/s, but can0 runs at 250000")


def test_the_path_is_taken_only_from_a_dead_daemon(cohil, path):
    path.write_text("precious")
    assert cohil.run("run", *NODE, "--slcan", path).returncode == 1
    assert path.read_text() == "precious"
    path.unlink()

    first = cohil.start(*NODE, "--slcan", path)
    done = cohil.run("run", *NODE, "--slcan", path)
    assert (done.returncode, "something else is there" in done.stderr) == (1, True)
    assert os.readlink(path) == first.ready["slcan"]
    first.stop(signal.SIGKILL)
    second = cohil.start(*NODE, "--slcan", path)
    with line(path) as port:
        exchange(port, b"O\r", b"\r")
        wait_until(lambda: second.control.call("stats")["links"][0]["clients"] == 1)
