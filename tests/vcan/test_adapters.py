"""Real CAN drivers: two emulated SJA1000 cards, and slcan with a fake adapter under it."""

import ctypes
import signal
import struct

import pytest

from harness import sdo_read, wait_until
from interfaces import Wire, controller, ip_link, needs_guest, unplugged

pytestmark = needs_guest

ASK, ANSWER = sdo_read(0x1018, 2), "58A#4318100291010000"
CONFIGURED = "bit-rate: 250 kbit/s, configure: true"
BUS_OFF = "sb256256"


def start(cohil, interface, keys, *options, nodes=(10,), objects="{}", **more):
    listed = ", ".join(f"n{n}: {{device: generic-io, id: {n}, objects: {objects}}}" for n in nodes)
    bench = cohil.write("bench.yaml", f"version: 1\nnodes: {{{listed}}}\n"
                        f"buses: {{field: {{socketcan: {interface}, {keys}}}}}\n")
    return cohil.start(bench, *options, **more)


def link(daemon):
    return daemon.control.call("stats")["links"][0]


def wait_for_state(daemon, state):
    wait_until(lambda: link(daemon)["state"] == state, state)


def assert_answers(wire):
    wire.send(ASK)
    assert wire.next("58A") == ANSWER


def without_privilege():
    drop_from_bounding_set, net_admin = 24, 12
    assert ctypes.CDLL(None).prctl(drop_from_bounding_set, net_admin, 0, 0, 0) == 0


def test_a_card_is_set_up_and_not_disturbed_by_a_reload(cohil, cards):
    daemon = start(cohil, "can0", f"{CONFIGURED}, restart: 200 ms")
    assert cards.read() == "70A#00"
    assert controller("can0") == (True, 250000, 200)
    assert_answers(cards)
    with Wire("can0") as local:  # it would get ENETDOWN
        daemon.control.call("reload")
        assert local.read() == "70A#00"
    assert daemon.errors().splitlines()[0] == "set can0 to 250000 bit/s"
    assert "warning" not in daemon.errors()


def test_a_card_at_another_rate_is_changed_only_on_request(cohil, cards):
    ip_link("set can0 up type can bitrate 500000")
    daemon = start(cohil, "can0", "bit-rate: 250 kbit/s")
    daemon.wait_for_log("can0 runs at 500000 bit/s, but the bench says 250000")
    assert daemon.stop() == 0
    assert controller("can0") == (True, 500000, 0)
    start(cohil, "can0", CONFIGURED)
    assert controller("can0") == (True, 250000, 100)


def test_without_privilege_it_says_what_to_run_and_that_works(cohil, cards):
    daemon = start(cohil, "can0", CONFIGURED, preexec_fn=without_privilege)
    daemon.wait_for_log("needs CAP_NET_ADMIN")
    assert (link(daemon)["state"], controller("can0")[0]) == ("down", False)
    ip_link(daemon.errors().split("sudo ip link ")[1].splitlines()[0])
    assert controller("can0") == (True, 250000, 100)
    assert_answers(cards)


def test_a_card_that_is_taken_down_stays_down_and_one_plugged_in_is_set_up(cohil, cards):
    daemon = start(cohil, "can0", CONFIGURED)
    ip_link("set can0 down")
    daemon.wait_for_log("can0 is down")
    assert not controller("can0")[0]
    with unplugged("can0"):
        daemon.wait_for_log("can0 is missing")
    wait_for_state(daemon, "error-active")
    assert controller("can0") == (True, 250000, 100)
    assert_answers(cards)


def test_a_failed_reload_leaves_a_card_as_it_was(cohil, cards):
    daemon = start(cohil, "can0", CONFIGURED)
    with Wire("can0") as local:  # it would get ENETDOWN
        cohil.write("bench.yaml", "version: 1\nnodes: {n: {device: generic-io, id: 10}}\nbuses:\n"
                    "  a: {socketcan: can0, bit-rate: 500 kbit/s, configure: true, restart: 1 s}\n"
                    "  b: {socketcan: lo}\n")
        daemon.process.send_signal(signal.SIGHUP)
        daemon.wait_for_log("reload failed")
        assert controller("can0") == (True, 250000, 100)
        cards.send(ASK)
        assert local.next("58A") == ANSWER


def test_an_adapter_that_refuses_a_restart_time_is_set_up_once_and_quietly(cohil, serial_adapter):
    name = serial_adapter.name
    daemon = start(cohil, name, CONFIGURED)
    assert serial_adapter.next("t") == "t70A100"
    daemon.control.call("reload")
    assert serial_adapter.read() == "t70A100"  # and no "C", which closes the channel
    assert daemon.stop() == 0
    assert daemon.errors().splitlines() == [f"set {name} to 250000 bit/s", "reloaded the bench"]
    for more in ({}, {"preexec_fn": without_privilege}):
        daemon = start(cohil, name, CONFIGURED, **more)
        assert serial_adapter.read() == "t70A100"
        assert (daemon.stop(), daemon.errors()) == (0, "")


def test_the_advice_for_such_an_adapter_works(cohil, serial_adapter):
    daemon = start(cohil, serial_adapter.name, CONFIGURED, preexec_fn=without_privilege)
    daemon.wait_for_log("needs CAP_NET_ADMIN")
    ip_link(daemon.errors().split("sudo ip link ")[1].splitlines()[0])
    assert controller(serial_adapter.name) == (True, 250000, 0)


def switch_to_500_kbit(wire, *more):
    wire.send("7E5#0401000000000000")
    for request in ("7E5#1300020000000000", *more):
        wire.send(request)
        assert wire.next("7E4").startswith(f"7E4#{request[4:6]}00")
    wire.send("7E5#150A000000000000")


def test_lss_retunes_a_card_where_allowed_and_it_starts_so_next_time(cohil, cards):
    keys, state = f"{CONFIGURED}, retune: true", ("--state-dir", cohil.runtime / "state")
    daemon = start(cohil, "can0", keys, *state)
    switch_to_500_kbit(cards, "7E5#1700000000000000")
    daemon.wait_for_log("set can0 to 500000 bit/s")
    assert controller("can0") == (True, 500000, 100)
    wait_until(lambda: cards.send(ASK) or daemon.control.call("stats")["frames_tx"] > 3)
    assert cards.next("58A") == ANSWER  # the emulated wire carries every rate
    assert (daemon.stop(), "warning" in daemon.errors()) == (0, False)

    ip_link("set can0 down")
    start(cohil, "can0", keys, *state)
    assert cards.next("70A") == "70A#00"
    assert controller("can0") == (True, 500000, 100)


def test_lss_leaves_a_card_alone_otherwise(cohil, cards):
    daemon = start(cohil, "can0", CONFIGURED)
    switch_to_500_kbit(cards)
    daemon.wait_for_log("has no `retune: true`")
    assert controller("can0") == (True, 250000, 100)


def test_a_card_is_not_retuned_for_some_of_its_nodes(cohil, cards):
    daemon = start(cohil, "can0", f"{CONFIGURED}, retune: true", nodes=(10, 11))
    daemon.control.call("fault", target="n11", kind="cut")
    switch_to_500_kbit(cards)
    daemon.wait_for_log("has nodes at different rates")
    assert controller("can0") == (True, 250000, 100)


@pytest.mark.parametrize("behaviour, state", [(0, "pre-operational"), (2, "stopped")])
def test_bus_off_applies_the_error_behaviour_and_ends_by_itself(cohil, serial_adapter, behaviour,
                                                                state):
    daemon = start(cohil, serial_adapter.name, CONFIGURED, objects=f"{{1029.01: {behaviour}}}")
    assert serial_adapter.next("S") == "S5"
    assert serial_adapter.next("t") == "t70A100"
    serial_adapter.say("t0002010A")
    wait_until(lambda: daemon.control.get("n10.state") == "operational")
    serial_adapter.say(BUS_OFF)
    assert serial_adapter.next("O") == "O"
    wait_for_state(daemon, "error-active")
    assert daemon.control.get("n10.state") == state
    if state == "pre-operational":
        assert serial_adapter.next("t08A").startswith("t08A84081")
    serial_adapter.say("t0002820A")
    assert serial_adapter.next("t70A") == "t70A100"


def test_controller_states_are_followed_and_a_restart_by_hand_ends_bus_off(cohil, serial_adapter):
    name = serial_adapter.name
    ip_link(f"set {name} up type can bitrate 250000")
    daemon = start(cohil, name, "bit-rate: 250 kbit/s")
    for line, state in (("sw000100", "error-warning"), ("sp000130", "error-passive"),
                        ("sa000000", "error-active"), (BUS_OFF, "bus-off")):
        serial_adapter.say(line)
        wait_for_state(daemon, state)
        daemon.wait_for_log(state)
    daemon.wait_for_log("It will not restart by itself")
    ip_link(f"set {name} down")
    wait_for_state(daemon, "down")
    ip_link(f"set {name} up")
    assert serial_adapter.next("t08A").startswith("t08A84081")


def test_a_whole_sdo_block_waits_for_an_adapter_that_has_no_room(cohil, serial_adapter):
    data = bytes(n % 251 for n in range(127 * 7))
    cohil.write("store.yaml", "version: 1\nextends: generic-io\nobjects:\n"
                f"  2FFF: {{name: Store, type: domain, default: '{data.hex()}'}}\n")
    ip_link(f"set {serial_adapter.name} up txqueuelen 10 type can bitrate 125000")
    daemon = cohil.start("--node", "./store.yaml@10", "--can", serial_adapter.name)
    serial_adapter.say("t60A8A0FF2F007F000000")
    assert serial_adapter.next("t58A")[5:].endswith(struct.pack("<I", len(data)).hex().upper())
    with serial_adapter.stalled():
        serial_adapter.say("t60A8A300000000000000")
        wait_until(lambda: serial_adapter.refusals() > 0, "ENOBUFS")
    segments = [bytes.fromhex(serial_adapter.next("t58A")[5:]) for _ in range(127)]
    assert [each[0] for each in segments] == [*range(1, 127), 0x80 | 127]
    assert b"".join(each[1:] for each in segments) == data
    assert link(daemon)["frames_dropped"] == 0


def test_frames_that_nobody_takes_are_not_kept_for_ever(cohil, serial_adapter):
    ip_link(f"set {serial_adapter.name} up txqueuelen 10 type can bitrate 125000")
    daemon = cohil.start("--node", "generic-io@10", "--can", serial_adapter.name)
    serial_adapter.next("t70A")
    with serial_adapter.stalled():
        for number in range(30):
            daemon.control.send(f"111#{number:02X}")
        daemon.wait_for_log("nobody acknowledges")
    daemon.control.send("222#")
    taken = list(iter(serial_adapter.read, "t2220"))
    assert taken == [f"t1111{number:02X}" for number in range(len(taken))]
    assert link(daemon)["frames_dropped"] == 30 - len(taken) > 0
