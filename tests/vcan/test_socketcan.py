"""The raw SocketCAN link, with can-utils on a real vcan0."""

import contextlib
import os
import signal
import struct
import subprocess

import can

from harness import PATIENCE, ROOT, message, receive, sdo_read, wait_until
from interfaces import Wire, ip_link, needs_guest
from link_commands import LINK_COMMANDS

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


def test_the_kernel_does_what_cohil_exec_is_held_to():
    tool(ROOT / "build/system/conformance")


@needs_guest
def test_a_real_adapter_refuses_what_cohil_exec_does(cards):
    for words, error in LINK_COMMANDS:
        done = subprocess.run(["ip", "link", *words.split()], capture_output=True, text=True,
                              timeout=PATIENCE)
        assert done.stderr == (f"RTNETLINK answers: {error}\n" if error else ""), words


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
            expected = message(frame)
            expected.channel = "vcan0"
            assert bus.recv(PATIENCE).equals(expected, timestamp_delta=None, check_direction=False)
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
    lines = (cohil.runtime / "frames.log").read_text().splitlines()
    numbers = [int.from_bytes(bytes.fromhex(line.split("#")[1]), "little")
               for line in lines if " 111#" in line]
    assert numbers == list(range(numbers[0], numbers[0] + 9000))


def test_the_clock_runs_on_during_a_burst_of_costly_frames(cohil):
    daemon = cohil.start("--node", "ax020411@1-127", "--can", "vcan0")
    daemon.control.call("subscribe", frames="000#8100")
    # So that they come in one read.
    daemon.process.send_signal(signal.SIGSTOP)
    os.waitpid(daemon.process.pid, os.WUNTRACED)
    tool("cangen", "vcan0", "-g", "0", "-n", "5", "-I", "0", "-L", "2", "-D", "8100")
    daemon.process.send_signal(signal.SIGCONT)
    times = [daemon.control.notification()["params"]["t_ms"] for _ in range(5)]
    assert times[-1] > times[0]


def test_ctl_stats_keeps_links_without_a_state_in_their_columns(cohil):
    daemon = cohil.start(*STEPPED, "--socketcand", 0)
    daemon.control.call("reload")
    assert sorted(line.split() for line in cohil.ctl("stats").splitlines()[-3:]) == [
        ["can", "vcan0", "error-active", "0", "0"],
        ["link", "address", "state", "clients", "frames_dropped"],
        ["socketcand", daemon.ready["socketcand"], "-", "0", "0"]]


def test_an_interface_of_another_kind_is_refused(cohil):
    done = cohil.run("run", "--node", "ax021901@10", "--can", "lo")
    assert (done.returncode, "not a CAN interface" in done.stderr) == (1, True)


@needs_guest
def test_an_interface_may_come_late_go_down_vanish_and_come_back(cohil):
    # The clock stands, or the node's open inputs would add their EMCYs after a second.
    daemon = cohil.start("--node", "ax021901@10", "--can", "vcan9", "--clock", "step")
    daemon.wait_for_log("sudo ip link add dev vcan9 type vcan")
    daemon.control.step(1)
    make = "add vcan9 up type vcan"
    for command, state in ((make, "error-active"), ("set vcan9 down", "down"),
                           ("set vcan9 up", "error-active"), ("delete vcan9", "missing"),
                           (make, "error-active"), ("delete vcan9", "missing")):
        ip_link(command)
        wait_until(lambda: daemon.control.call("stats")["links"][0]["state"] == state, state)
        if state == "error-active":
            with Wire("vcan9") as wire:
                wire.send(sdo_read(0x1018, 2))
                assert wire.read() == "58A#43181002011902AA"
        else:
            daemon.control.send("111#")
    assert daemon.control.call("stats")["frames_dropped"] == 1 + 3  # the boot-up too


def test_error_frames_take_every_node_off_the_bus_and_back(cohil):
    daemon = cohil.start("--node", "generic-io@1-2", "--can", "vcan0", "--clock", "step")
    control = daemon.control
    control.step(1)
    control.send("000#0100")
    control.set("n2.1029.01", 1)
    control.step(1)
    with Wire("vcan0") as wire:
        wire.send("20000040#0000000000000000")
        control.step(1)
        assert [control.get(f"n{n}.state") for n in (1, 2)] == ["pre-operational", "operational"]
        assert control.call("stats")["links"][0]["state"] == "bus-off"
        wire.send("20000100#0000000000000000")
        control.step(1)
        sent = [wire.read()[:8] for _ in range(4)]
        assert {"081#4081", "082#4081", "081#0000", "082#0000"} == set(sent)

        wire.send("20000004#0001000000000000")
        control.step(0)
        assert control.call("stats")["frames_dropped"] == 1


def test_a_flapping_controller_fills_no_log(cohil):
    daemon = cohil.start(*STEPPED)
    with Wire("vcan0") as wire:
        for news in ("08", "20") * 50:
            wire.send(f"20000004#00{news}000000000000")
    daemon.control.step(0)
    assert daemon.stop() == 0
    assert 2 <= len(daemon.errors().splitlines()) < 25
