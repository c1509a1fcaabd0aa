"""`cohil exec`: the buses as `ip link`, libsocketcan and /sys see them."""

import json
import subprocess

import pytest

from link_commands import LINK_COMMANDS
from test_exec import NODE, bench, python, shell

READ_TYPE = '''
import json
def answers(node=10):
    with can.Bus(interface="socketcan", channel="can0") as bus:
        bus.send(message(f"{0x600 + node:03X}#4000100000000000"))
        return any(each.arbitration_id == 0x580 + node for each in iter(lambda: bus.recv(0), None))
def ip(words):
    return subprocess.check_output(["ip", *words.split()], text=True)
def controller():
    return json.loads(ip("-j -d link show can0"))[0]["linkinfo"]["info_data"]
'''.replace("\n", "\n        ")
STEP = ("--clock", "step")


def test_ip_describes_a_bus_by_each_of_its_names(cohil):
    path = bench(cohil, "{boom: {bit-rate: 250 kbit/s, socketcan: absent7}}")
    for name in ("boom", "absent7"):
        link, = json.loads(shell(cohil, f"ip -j -d link show {name}", path).stdout)
        assert (link["ifname"], link["link_type"], link["mtu"]) == (name, "can", 16)
        assert (link["operstate"], link["linkinfo"]["info_kind"]) == ("UP", "can")
        data = link["linkinfo"]["info_data"]
        assert (data["state"], data["bittiming"]["bitrate"]) == ("ERROR-ACTIVE", 250000)
    links = json.loads(shell(cohil, "ip -j link show type can", path).stdout)
    assert [link["ifname"] for link in links][:2] == ["boom", "absent7"]
    assert json.loads(shell(cohil, "ip -j address show boom", path).stdout)[0]["addr_info"] == []


def test_real_interfaces_are_shown_as_they_are(cohil):
    for command in ("ip -d link show lo", "ip address show lo", "cat /sys/class/net/lo/mtu"):
        assert shell(cohil, command).stdout == subprocess.check_output(command.split(), text=True)


def test_a_bus_hides_a_real_interface_of_its_name(cohil):
    done = shell(cohil, "ip -j link; cat /sys/class/net/lo/type; grep -c ' lo:' /proc/net/dev",
                 bench(cohil, "{lo: {}}"))
    links, *rest = done.stdout.splitlines()
    assert [each["link_type"] for each in json.loads(links) if each["ifname"] == "lo"] == ["can"]
    assert rest == ["280", "1"]


def test_ip_is_refused_what_a_real_adapter_refuses(cohil):
    script = "".join(f'echo "$(ip link {words} 2>&1)"\n' for words, _ in LINK_COMMANDS)
    assert shell(cohil, script).stdout.splitlines() == [
        f"RTNETLINK answers: {error}" if error else "" for _, error in LINK_COMMANDS]


@pytest.mark.parametrize("script", [
    "ip link set can0 type can bitrate 125000; ip link set can0 txqueuelen 99; ip link set up can0",
    "ip link set can0 down; ip link set can0 up type can bitrate 125000",
    "ip link add dev can0 type vcan; ip link set up can0",
    "ip link add can0 type vcan; ip link del can0; ip link add can0 up type vcan"])
def test_a_start_up_script_for_a_machine_that_has_just_booted_works(cohil, script):
    done = shell(cohil, f"set -e; {script}; cansend can0 000#010A; "
                        "cat /sys/class/net/can0/{operstate,statistics/tx_packets}")
    assert done.stdout == "up\n1\n", done.stderr


def test_every_rate_of_canopen_is_exact_and_sampled_late(cohil):
    python(cohil, READ_TYPE + """
        for rate in (10, 20, 50, 100, 125, 250, 500, 800, 1000):
            ip(f"link set can0 type can bitrate {rate}000")
            timing = controller()["bittiming"]
            quanta = 1 + timing["prop_seg"] + timing["phase_seg1"] + timing["phase_seg2"]
            assert timing["bitrate"] == rate * 1000
            assert abs(quanta * timing["tq"] * rate / 1e6 - 1) < 0.02
            assert float(timing["sample_point"]) == {800: 0.8, 1000: 0.75}.get(rate, 0.875)
    """)


def test_at_a_wrong_rate_nothing_is_heard_and_the_queue_fills(cohil):
    errors = python(cohil, READ_TYPE + """
        assert answers()
        ip("link set can0 txqueuelen 10 up type can bitrate 250000")
        bus = can.Bus(interface="socketcan", channel="can0")
        assert not answers()
        report = bus.recv(0)
        assert report.is_error_frame and report.data[1] == 0x20  # CAN_ERR_CRTL_TX_PASSIVE
        assert controller()["state"] == "ERROR-PASSIVE"
        control.send("123#")
        assert bus.recv(0) is None
        for _ in range(10):
            bus.socket.send(bytes(16))
        try:
            bus.socket.send(bytes(16))
            sys.exit("the queue has no end")
        except OSError as error:
            assert error.errno == errno.ENOBUFS
        control.call("reload")
        control.step(10)
        ip("link set can0 down")
        ip("link set can0 up")
        assert not answers()
        ip("link set can0 down")
        ip("link set can0 up type can bitrate 125000")
        assert answers() and controller()["state"] == "ERROR-ACTIVE"
    """, bench(cohil, "{can0: {bit-rate: 125 kbit/s}}"), *STEP)
    assert "has set 250 kbit/s, but n10 is at 125 kbit/s, and so off the bus" in errors


def test_a_master_follows_a_node_whose_rate_it_has_changed(cohil):
    python(cohil, READ_TYPE + """
        for frame in ("0401000000000000", "1300030000000000", "150A000000000000"):
            control.send(f"7E5#{frame}")
        control.step(50)
        control.send("7E5#0400000000000000")
        assert not answers()
        ip("link set can0 up type can bitrate 250000")
        assert answers()
    """, bench(cohil, "{can0: {bit-rate: 125 kbit/s}}", "{device: generic-io, id: 10}"), *STEP)


def test_a_bus_that_states_no_rate_only_warns_of_a_wrong_one(cohil):
    errors = python(cohil, READ_TYPE + """
        ip("link set can0 up type can bitrate 250000")
        assert answers()
    """)
    assert "n10 is at 125 kbit/s. It is heard only because the bus states no bit-rate" in errors


def test_an_adapter_that_is_down_or_only_listens_or_loops_back_sends_nothing(cohil):
    python(cohil, READ_TYPE + """
        def heard(settings):
            ip("link set can0 down")
            ip(f"link set can0 {settings}")
            with can.Bus(interface="socketcan", channel="", receive_own_messages=True) as bus:
                control.send("123#")
                subprocess.run(["cansend", "can0", "000#010A"])
                assert control.get("n10.state") == "pre-operational"
                return [each.arbitration_id for each in iter(lambda: bus.recv(0), None)]
        assert heard("down") == []
        assert heard("up type can listen-only on") == [0x123]
        assert heard("up type can listen-only off loopback on") == [0]
    """, *NODE, *STEP)


def test_libsocketcan_and_python_can_find_and_set_up_a_bus(cohil):
    python(cohil, """
        import ctypes
        library = ctypes.CDLL("libsocketcan.so.2")
        def get(what, name):
            words = (ctypes.c_uint32 * 16)()
            assert getattr(library, f"can_get_{what}")(name, words) == 0
            return words[0]
        for name in (b"can0", b"absent7"):
            assert (get("state", name), get("bittiming", name)) == (0, 125000)
            assert library.can_do_stop(name) == 0 and get("state", name) == 4
            assert library.can_set_bitrate(name, 500000) == 0 and get("bittiming", name) == 500000
            assert library.can_set_restart_ms(name, 70) == 0 and get("restart_ms", name) == 70
            assert library.can_set_bitrate(name, 125000) == 0 and library.can_do_start(name) == 0
            assert library.can_set_bitrate(name, 500000) == -1
        assert "can0" in [each["channel"] for each in can.detect_available_configs("socketcan")]
    """, bench(cohil, "{can0: {socketcan: absent7}}"))


def test_the_shell_finds_a_bus_in_sys_and_nothing_is_left_behind(cohil):
    done = shell(cohil, """
        set -e
        test -e /sys/class/net/can0; ls -l /sys/class/net/ /sys/class/net/can0 >/dev/null
        echo /sys/class/net/can[0]
        echo 77 >/sys/class/net/can0/tx_queue_len; ip link show can0 | grep -o 'qlen.*'
        cd /sys/class/net; cat can0/type lo/type; readlink /proc/self/cwd
    """)
    *lines, folder = done.stdout.splitlines()
    assert lines == ["/sys/class/net/can0", "qlen 77", "280", "772"], done.stderr
    assert not (cohil.folder / folder).parent.exists()
