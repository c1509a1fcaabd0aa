"""The raw SocketCAN link, with can-utils on a real vcan0."""

import contextlib
import signal
import struct
import subprocess

import can

from harness import PATIENCE, message, receive, sdo_read, wait_until

NODE = ("--node", "ax021901@10", "--can", "vcan0")
STEPPED = (*NODE, "--clock", "step")


def tool(*command):
    subprocess.run(command, check=True, timeout=PATIENCE)


@contextlib.contextmanager
def candump(identifier):
    """Gives a function that returns the time and data of the next such frame."""
    with subprocess.Popen(["candump", "-L", "-T", str(PATIENCE * 1000), f"vcan0,{identifier}:7FF"],
                          stdout=subprocess.PIPE, text=True) as process:
        def read():
            stamp, _, frame = process.stdout.readline().split()
            return float(stamp.strip("()")), bytes.fromhex(frame.split("#")[1])

        try:
            yield read
        finally:
            process.kill()


def test_a_joystick_drives_a_coil(cohil):
    daemon = cohil.start(*NODE)
    assert daemon.ready["can"] == "vcan0"
    cohil.ctl("set", "n10.in1", "2.5V")
    tool("cansend", "vcan0", "000#010A")
    with candump("18A") as tpdo1:
        wait_until(lambda: struct.unpack_from("<h", tpdo1()[1])[0] == 2500, "2500 mV in TPDO1")
    with candump("38A") as tpdo3:
        wait_until(lambda: abs(struct.unpack_from("<h", tpdo3()[1])[0] - 750) <= 15, "750 mA")
        daemon.control.call("subscribe", frames="38A#*")
        times = [daemon.control.notification()["params"]["t_ms"] for _ in range(4)]
    assert [b - a for a, b in zip(times, times[1:])] == [100] * 3


def test_every_kind_of_frame_crosses_once_in_each_direction(cohil):
    frames = ["123#", "7FF#0102030405060708", "00000123#AA", "1FFFFFFF#R", "321#R"]
    control = cohil.start(*STEPPED).control
    control.call("subscribe", frames=True)
    for frame in frames:
        tool("cansend", "vcan0", frame)
    control.step(0)
    assert [each["params"]["frame"] for each in control.notifications] == frames

    with can.Bus(interface="socketcan", channel="vcan0") as bus:
        for frame in frames:
            control.send(frame)
            assert bus.recv(PATIENCE).equals(message(frame), timestamp_delta=None,
                                             check_channel=False, check_direction=False)
    control.step(0)
    assert control.call("stats")["frames_rx"] == 2 * len(frames)


def test_socketcan_and_socketcand_clients_hear_each_other_across_a_reload(cohil):
    daemon = cohil.start(*NODE, "--socketcand", 0)
    remote = daemon.bus()
    with can.Bus(interface="socketcan", channel="vcan0") as local:
        daemon.process.send_signal(signal.SIGHUP)
        assert receive(local, 0x70A).data == b"\0"
        for asker, witness in ((local, remote), (remote, local)):
            asker.send(message(sdo_read(0x1018, 2)))
            receive(witness, 0x60A)
            for bus in (asker, witness):
                assert receive(bus, 0x58A).data.hex() == "43181002011902aa"


def test_a_second_of_a_saturated_bus_arrives_whole_and_in_order(cohil):
    daemon = cohil.start(*NODE, "--log", cohil.runtime / "frames.log")
    tool("cangen", "vcan0", "-g", "0.05", "-n", "9000", "-I", "111", "-L", "8", "-D", "i")
    wait_until(lambda: daemon.control.call("stats")["frames_rx"] == 9000, "9,000 frames")
    assert daemon.stop() == 0
    lines = (cohil.runtime / "frames.log").read_text().splitlines()[1:]
    numbers = [int.from_bytes(bytes.fromhex(line.split("#")[1]), "little") for line in lines]
    assert numbers == list(range(numbers[0], numbers[0] + 9000))


def test_an_interface_of_another_kind_is_refused(cohil):
    done = cohil.run("run", "--node", "ax021901@10", "--can", "lo")
    assert (done.returncode, "not a CAN interface" in done.stderr) == (1, True)
