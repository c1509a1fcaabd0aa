"""The control protocol, on its socket."""

import grp
import json
import os
import random
import socket
import stat
import sys

import pytest

from harness import RpcError, message, sdo_read, wait_until

STEPPED = ("--node", "ax021901@10", "--clock", "step")


def request(method, id=None, **params):
    return {"jsonrpc": "2.0", "method": method, "params": params, **({"id": id} if id else {})}


@pytest.fixture
def daemon(cohil):
    started = cohil.start(*STEPPED, "--socketcand", 0)
    started.control.step(1)
    return started


@pytest.fixture
def control(daemon):
    return daemon.control


def test_time_stands_still_and_nodes_boot_in_the_first_millisecond(cohil):
    control = cohil.start(*STEPPED).control
    assert control.call("step", ms=0) == {"time_ms": 0, "frames": []}
    booted = control.call("step", ms=1)
    assert booted["time_ms"] == 1
    assert [(sent["bus"], sent["frame"]) for sent in booted["frames"]] == [("can0", "70A#00")]

    control.send(sdo_read(0x1018, 2))
    assert control.call("step", ms=0) == {
        "time_ms": 1, "frames": [{"t_ms": 1, "bus": "can0", "frame": "58A#43181002011902AA"}]}


def test_frames_left_out_of_a_step_are_gone(control):
    control.send(sdo_read(0x1000))
    assert control.call("step", ms=5, frames=False) == {"time_ms": 6}
    assert control.step(0) == []


def test_step_first_takes_in_what_has_arrived(daemon, control):
    bus = daemon.bus()
    bus._SocketCanDaemonBus__socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for _ in range(100):
        bus.send(message(sdo_read(0x1018, 2)))
        assert control.step(0) == ["58A#43181002011902AA"]


def test_step_needs_the_stepped_clock(cohil):
    with pytest.raises(RpcError, match="--clock step") as refusal:
        cohil.start("--node", "ax021901@10").control.step(1)
    assert refusal.value.code == -32000


def test_values_of_every_kind(control):
    control.set("n10.in1", "2500 mV")
    control.set("n10.2330.01", 250)
    control.step(1)
    assert control.call("get", signal="n10.in1") == {"value": 2.5, "unit": "V"}
    assert control.call("get", signal="n10.2330.01") == {"value": 250, "unit": ""}
    assert control.get("n10.1018.02") == 0xAA021901
    assert control.get("n10.state") == "pre-operational"


def test_strings_wide_numbers_and_floats_come_back_as_they_were_set(cohil):
    cohil.write("odd.yaml", """
        version: 1
        objects:
          1000: {name: Device Type, type: u32, access: ro}
          2000: {name: Text, type: string}
          2001: {name: Wide, type: u64}
          2002: {name: Real, type: f32}
          2003: {name: Double, type: f64}
    """)
    control = cohil.start("--node", "./odd.yaml@1", "--clock", "step").control
    for name, value in (("n1.2000", r'ä "b"\x0A'), ("n1.2001", str(2**64 - 1)), ("n1.2002", 0.1)):
        control.set(name, value)
        assert control.get(name) == value
    for value in (0.1, 0.1 + 0.2, 2.0**53 - 1, sys.float_info.max):
        control.set("n1.2003", value)
        assert control.get("n1.2003") == value
    control.set("n1.2000", "a\n")
    assert control.get("n1.2000") == r"a\x0A"


def test_power_and_faults(control):
    control.call("power", node="n10", on=False)
    assert control.get("n10.state") == "off"
    control.call("power", node="n10", on=True)
    assert control.step(1) == ["70A#00"]

    control.call("fault", target="n10", kind="sdo-delay", delay="30 ms")
    assert control.call("faults") == [{"target": "n10", "kind": "sdo-delay"}]
    control.send(sdo_read(0x1018, 2))
    assert control.step(29) == []
    assert control.step(1) == ["58A#43181002011902AA"]
    control.call("fault", target="n10", kind="none")
    assert control.call("faults") == []


def test_listing(control):
    assert control.call("nodes") == [{"node": "n10", "device": "ax021901", "bus": "can0", "id": 10,
                                      "state": "pre-operational", "errors": 0}]
    brief = {row["signal"] for row in control.call("signals")}
    assert {"n10.in1", "n10.out1", "n10.state"} <= brief and "n10.1017" not in brief
    for row in control.call("signals", node="n10", all=True):
        assert control.get(row["signal"]) == row["value"]


def test_stats(control):
    control.send(sdo_read(0x1000))
    control.step(9)
    stats = control.call("stats")
    assert [stats[key] for key in ("ticks", "late_ticks", "frames_rx", "frames_tx",
                                   "frames_dropped")] == [10, 0, 1, 2, 0]


def test_bus_load(control):
    """A hundred frames of 8 bytes are 111 to 135 bits each, of 125,000 in a second."""
    control.step(999)
    for _ in range(300):
        control.send("123#1122334455667788")
        control.step(10)
    assert 8.8 <= control.call("stats")["buses"][0]["load"] <= 10.8


def test_bad_requests_get_errors_and_change_nothing(control):
    def call(method, **params):
        return json.dumps(request(method, 7, **params)).encode()

    control.set("n10.in1", "1 V")
    for line, code, words in [
        (b"{", -32700, "not JSON"),
        (b"{} {}", -32700, "not JSON"),
        (b"[" * 5000, -32700, "not JSON"),
        (call("set", signal="n10.in1\0x", value="2 V"), -32700, "NUL"),
        (call("set", signal="n10.in1", value="2 V").replace(b"V", rb"V\uZZZZ"), -32700, "digits"),
        (b"[]", -32600, "batch"),
        (b'{"jsonrpc": "2.0", "method": "stats", "id": 1e999}', -32600, "id"),
        (b"5", -32600, "object"),
        (b'{"method": "stats", "id": 1}', -32600, "jsonrpc"),
        (b'{"jsonrpc": "2.0", "method": "stats", "id": {}}', -32600, "id"),
        (b" " * (1 << 20) + call("stats"), -32600, "1048576"),
        (call("sett"), -32601, "'set'"),
        (b'{"jsonrpc": "2.0", "id": 1, "method": "\xff\xfe"}', -32601, "??"),
        (b'{"jsonrpc": "2.0", "id": 1, "method": "get", "params": ["x"]}', -32602, "by name"),
        (call("step", ms=1).replace(b'1}', b'1, "ms": 2}'), -32602, "twice"),
        (call("step", ms=1).replace(b'1}', b'1e999}'), -32602, "too large"),
        (call("set", signal="n10.in1"), -32602, "value"),
        (call("set", signal="n10.in1", value="2 V", unit="V"), -32602, "unit"),
        (call("set", signal="n10.in1", value=2), -32602, "unit"),
        (call("set", signal="n10.inn1", value="2 V"), -32602, "in1"),
        (call("set", signal="n10.in1", value=None), -32602, ""),
        (call("set", signal="n10.1017", value=70000), -32602, ""),
        (call("get", signal=["n10.in1"]), -32602, ""),
        (call("power", node="n11", on=True), -32602, "n10"),
        (call("power", node=None, on=True), -32602, ""),
        (call("send", frame="60A#4"), -32602, ""),
        (call("send", frame="000#010A", bus="can1"), -32602, "can0"),
        (call("fault", target="n10.in1", kind="opne"), -32602, "open"),
        (call("fault", kind="open"), -32602, "target"),
        (call("step", ms=-1), -32602, ""),
        (call("step", ms=0.5), -32602, ""),
        (call("step", ms=3600001), -32602, "3600000"),
        (call("subscribe"), -32602, "signals"),
        (call("subscribe", signals=["n10.in1"], interval="0 ms"), -32602, "interval"),
        (call("unsubscribe", subscription=1), -32602, "subscription"),
    ]:
        error = control.ask(line)["error"]
        assert (error["code"], words in error["message"]) == (code, True), (line[-200:], error)
    assert control.call("step", ms=1) == {"time_ms": 2, "frames": []}
    assert control.get("n10.in1") == 1


def test_batches_and_requests_without_an_id(control):
    control.socket.sendall(b"\r\n" + json.dumps(request("step", ms=1)).encode() + b"\r\n")
    answers = control.ask(json.dumps([
        request("step", ms=1), request("step", "a", ms=1, frames=False), 1, request("nothing"),
    ]).encode())
    assert answers[0] == {"jsonrpc": "2.0", "id": "a", "result": {"time_ms": 4}}
    assert [(answer["id"], answer["error"]["code"]) for answer in answers[1:]] == [(None, -32600)]


def test_the_clock_runs_on_during_a_long_batch(cohil):
    control = cohil.start("--node", "ax020411@1-127").control
    batch = [request("stats", 1), *[request("send", frame="000#8100")] * 20, request("stats", 2)]
    before, after = control.ask(json.dumps(batch).encode())
    assert after["result"]["ticks"] > before["result"]["ticks"]


def test_an_id_comes_back_with_every_digit(control):
    ids = [10**15, 2**53 - 1, 1700000000123456789, -2**63, 2**128, 1.5, '"-1\\', 7]
    batch = [request("get", id, signal=['1 \\" 2', -2.5e-7, 2**60]) for id in ids]
    answers = control.ask(json.dumps(batch).encode())
    assert [repr(answer["id"]) for answer in answers] == [repr(id) for id in ids]


def test_a_client_that_closes_its_side_still_gets_its_answers(control):
    control.socket.sendall("\n".join(json.dumps(request("signals", i + 1))
                                     for i in range(300)).encode())
    control.socket.shutdown(socket.SHUT_WR)
    assert [json.loads(line)["id"] for line in control.lines] == list(range(1, 301))


def test_garbage_gets_only_errors(control):
    control.socket.sendall(random.Random(2).randbytes(50000))
    control.socket.shutdown(socket.SHUT_WR)
    assert {json.loads(line)["error"]["code"] for line in control.lines} <= {-32700, -32600}


def test_a_client_that_does_not_read_is_not_heard_until_it_does(daemon, control):
    greedy = daemon.connect()
    pair = [request("signals", 1, node="n10", all=True), request("send", frame="111#")]
    greedy.socket.sendall("".join(json.dumps(each) + "\n" for each in pair * 100).encode())
    for _ in range(200):
        handled = control.call("stats")["frames_rx"]
    assert 0 < handled < 100
    for _ in range(100):
        assert greedy.lines.readline().startswith(b'{"jsonrpc":"2.0","id":1,"result":[')
    wait_until(lambda: control.call("stats")["frames_rx"] == 100)


def test_a_subscription_reports_changes_and_pulses_between_reports(control):
    control.set("n10.in1", "1 V")
    number = control.call("subscribe", signals=["n10.in1", "n10.state"])["subscription"]
    control.step(301)
    assert control.notification() == {"jsonrpc": "2.0", "method": "signals", "params": {
        "subscription": number, "t_ms": 2, "values": {
            "n10.in1": {"value": 1, "unit": "V", "min": 1, "max": 1},
            "n10.state": {"value": "pre-operational", "unit": "",
                          "min": "pre-operational", "max": "pre-operational"}}}}
    assert not control.notifications

    control.set("n10.in1", "4 V")
    control.step(1)
    control.set("n10.in1", "1 V")
    control.step(99)
    assert control.notification()["params"]["values"] == {
        "n10.in1": {"value": 1, "unit": "V", "min": 1, "max": 4}}

    control.call("unsubscribe", subscription=number)
    control.set("n10.in1", "2 V")
    control.step(200)
    assert not control.notifications


def test_a_subscription_to_frames(control):
    control.call("subscribe", frames=["58.#*"])
    control.send(sdo_read(0x1018, 2))
    assert [each["params"] for each in control.notifications] == [
        {"subscription": 1, "t_ms": 1, "bus": "can0", "node": "n10",
         "frame": "58A#43181002011902AA"}]


def test_a_stalled_subscriber_is_told_what_it_lost(daemon, control):
    stalled = daemon.connect()
    stalled.call("subscribe", frames=True)
    control.send("000#010A")
    control.call("step", ms=600000, frames=False)
    stats = control.call("stats")
    assert stats["frames_dropped"] > 0

    stalled.call("stats")
    assert len(stalled.notifications) + stats["frames_dropped"] == stats["frames_tx"]
    stalled.send("111#")
    assert stalled.notifications[-1]["params"]["dropped"] == stats["frames_dropped"]


def test_subscriptions_are_limited(control):
    for _ in range(32):
        control.call("subscribe", frames=True)
    with pytest.raises(RpcError, match="32"):
        control.call("subscribe", signals="n10.in1")


@pytest.mark.parametrize("count, interval, allowed", [(4096, "1 s", 4), (64, "1 ms", 2)])
def test_all_clients_together_cannot_watch_more_than_ticks_have_time_for(
        daemon, count, interval, allowed):
    other = daemon.connect()
    for _ in range(allowed):
        last = other.call("subscribe", signals=["n10.in1"] * count, interval=interval)
    with pytest.raises(RpcError, match="together") as refusal:
        daemon.control.call("subscribe", signals="n10.in1")
    assert refusal.value.code == -32000
    other.call("unsubscribe", **last)
    daemon.control.call("subscribe", signals=["n10.in1"] * count, interval=interval)


def test_a_subscription_tells_of_a_long_object_without_its_bytes(cohil):
    cohil.write("text.yaml", """
        version: 1
        objects:
          1000: {name: Device Type, type: u32, access: ro}
          2000: {name: Text, type: string, size: 1000}
    """)
    control = cohil.start("--node", "./text.yaml@1", "--clock", "step").control
    control.call("subscribe", signals="n1.2000", interval="1 ms")
    for text, reported in (("a" * 256, "a" * 256), ("a" * 257, None), ("b" * 257, None)):
        control.set("n1.2000", text)
        control.step(1)
        assert control.notification()["params"]["values"]["n1.2000"]["value"] == reported
        assert control.get("n1.2000") == text


def test_the_socket_is_private_to_its_user_or_group(cohil):
    path = cohil.start(*STEPPED, umask=0).ready["control"]
    assert stat.S_IMODE(os.stat(path).st_mode) == 0o600
    assert stat.S_IMODE(os.stat(os.path.dirname(path)).st_mode) == 0o700

    group = grp.getgrgid(os.getgid()).gr_name
    path = cohil.start(*STEPPED, "--control-group", group).ready["control"]
    assert stat.S_IMODE(os.stat(path).st_mode) == 0o660


def test_only_a_dead_socket_is_replaced(cohil):
    path = cohil.runtime / "bench.sock"
    first = cohil.start(*STEPPED, env={"COHIL_CONTROL": str(path)})
    second = cohil.run("run", *STEPPED, "--control", path)
    assert (second.returncode, "in use" in second.stderr) == (1, True)

    first.stop(9)
    assert cohil.start(*STEPPED, "--control", path).stop() == 0
    assert not path.exists()

    path.write_text("notes")
    assert cohil.run("run", *STEPPED, "--control", path).returncode == 1
    assert path.read_text() == "notes"


def test_a_request_of_more_values_than_anyone_sends_is_refused_unread(control):
    for item in ("0", "[]", "{}", '""', "1e-300"):
        error = control.ask(f'[{",".join([item] * 40000)}] never read'.encode())["error"]
        assert (error["code"], "20000 values" in error["message"]) == (-32600, True)
    with pytest.raises(RpcError, match="unknown node"):
        control.get('\\",[{' * 40000)
    with pytest.raises(RpcError, match="at most 8 values"):
        control.set("n10.in1", ["1 V"] * 9)


def test_the_clock_runs_on_while_a_reload_reads_its_files(cohil):
    bench = cohil.write("bench.yaml", "version: 1\nnodes: {n: {device: generic-io, id: 1}}\n")
    control = cohil.start(bench).control
    cohil.write("long.csv", "t [ms],u [V]\n" + "".join(f"{n},1\n" for n in range(50000)) + "0,1\n")
    bench.write_text(bench.read_text() + "models: {lever: {csv: long.csv}}\n")
    control.call("subscribe", signals="n.state", interval="1 ms", unchanged=True)
    control.notifications.clear()
    with pytest.raises(RpcError, match="long.csv"):
        control.call("reload")
    assert len(control.notifications) > 5

    bench.unlink()
    os.mkfifo(bench)
    with pytest.raises(RpcError, match="pipe"):
        control.call("reload")


def test_other_clients_are_served_during_a_long_batch(cohil):
    daemon = cohil.start("--node", "ax020411@1-16")
    busy = daemon.connect()
    batch = [request("send", frame="111#"), *[request("dcf", node="n1")] * 254,
             request("send", 1, frame="111#")]
    daemon.control.call("stats")
    busy.socket.sendall(json.dumps(batch).encode() + b"\n")
    assert wait_until(lambda: daemon.control.call("stats")["frames_rx"]) == 1
    daemon.control.call("reset")
    assert daemon.stop() == 0
    assert [answer["id"] for answer in busy.read()] == [1]
