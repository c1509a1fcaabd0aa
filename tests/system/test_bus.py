"""What clients meet on the bus of a running daemon."""

import socket

import pytest

from harness import ROOT, message, receive, sdo_read


def has_socketcan():
    try:
        socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW).close()
    except OSError:
        return False
    return True


def test_a_reset_takes_the_boot_time_and_a_request_behind_it_is_answered(cohil):
    bench = cohil.write("bench.yaml", "version: 1\n"
                        "nodes: {n: {device: generic-io, id: 10, boot-time: 1 h}}\n")
    daemon = cohil.start(bench, "--node", "generic-io@11", "--socketcand", "0")
    assert daemon.control.get("n.state") == "pre-operational"
    bus = daemon.bus()
    for frame in ("000#8100", sdo_read(0x1000, node=11)):
        bus.send(message(frame))
    assert receive(bus, 0x70B).data == b"\0"
    assert receive(bus, 0x58B).data[0] == 0x43
    assert daemon.control.get("n.state") == "initialising"


def test_a_stepped_clock_and_a_scenario_see_the_boot_up_at_once(cohil):
    daemon = cohil.start("--node", "generic-io@10", "--clock", "step")
    daemon.control.step(1)
    daemon.control.send("000#810A")
    assert daemon.control.step(0) == ["70A#00"]
    scenario = cohil.write("reset.yaml", """version: 1
bench: {nodes: {n: {device: generic-io, id: 10}}}
steps:
  - nmt: reset-node
  - expect: {frame: "70A#00"}
  - send: "000#820A"
  - expect: {frame: "70A#00"}
""")
    played = cohil.run("run", "--scenario", scenario, "--control", cohil.runtime / "second")
    assert played.returncode == 0, played.stdout + played.stderr


@pytest.mark.skipif(has_socketcan(), reason="this kernel has CAN")
def test_without_socketcan_a_bench_runs_only_if_something_else_serves_it(cohil):
    boom = ROOT / "configs" / "boom.yaml"
    for options in ([], ["--can", "vcan0", "--socketcand", "0"]):
        refused = cohil.run("run", boom, *options)
        assert (refused.returncode, "no SocketCAN" in refused.stderr) == (1, True)
    daemon = cohil.start(boom, "--socketcand", "0")
    daemon.wait_for_log("not on vcan0")
    bus = daemon.bus()
    bus.send(message(sdo_read(0x1000)))
    assert receive(bus, 0x58A).data[0] == 0x43
    daemon.control.call("reload")
    assert daemon.stop() == 0
    assert "slcan" in cohil.start(boom, "--slcan", cohil.runtime / "tty").ready
