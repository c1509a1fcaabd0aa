"""The control methods that wait in the bench's time, `reset`, and what tells of the wiring."""

import json
import socket

import pytest

from harness import RpcError, wait_until

CLOCKS = pytest.mark.parametrize("clock", ["step", "real"])
SAVE = 0x65766173  # CiA 301: "save"
STORE = """
    version: 1
    objects:
      1000: {name: Device Type, type: u32, access: ro}
      2000: {name: Store, type: domain, size: 100000}
      2001: {name: Wide, type: u64}
"""


def request(method, id, **params):
    return {"jsonrpc": "2.0", "id": id, "method": method, "params": params}


def line(message):
    return json.dumps(message).encode() + b"\n"


def start(cohil, clock="step", *arguments):
    return cohil.start("--node", "ax021901@10", "--clock", clock, *arguments)


def read(control, signal, **params):
    return control.call("read", signal=signal, **params)["value"]


@CLOCKS
def test_read_and_write_go_over_the_bus(cohil, clock):
    control = start(cohil, clock).control
    control.call("subscribe", frames=["60A#*", "58A#*"])
    assert control.call("write", signal="n10.1017", value=1000) is True
    assert control.call("read", signal="n10.1017") == {"value": 1000, "unit": ""}
    assert [each["params"]["frame"] for each in control.notifications] == [
        "60A#2B171000E8030000", "58A#6017100000000000",
        "60A#4017100000000000", "58A#4B171000E8030000"]


def test_an_abort_has_its_code_and_words(cohil):
    control = start(cohil).control
    for asked, code, words in [
        (request("write", 1, signal="n10.1000", value=1), 0x06010002, "read"),
        (request("read", 1, signal="n10.5FFF"), 0x06020000, "object"),
    ]:
        error = control.ask(line(asked)[:-1])["error"]
        assert (error["code"], error["data"]) == (-32002, {"abort": code})
        assert f"{code:08X}h" in error["message"] and words in error["message"].partition("(")[2]


def test_a_stepped_clock_moves_only_as_far_as_an_answer_takes(cohil):
    control = start(cohil).control
    assert read(control, "n10.1018.01") == read(control, "n10.1018.01") == 85
    assert control.call("stats")["ticks"] == 1  # for the boot
    control.call("fault", target="n10", kind="sdo-delay", delay="30 ms")
    read(control, "n10.1018.01")
    assert control.call("stats")["ticks"] == 31

    control.call("nmt", command="stop", node="n10")
    with pytest.raises(RpcError, match="no answer within 1 s; n10 is stopped") as silence:
        read(control, "n10.1018.01")
    assert (silence.value.code, control.call("stats")["ticks"]) == (-32000, 1031)


@CLOCKS
@pytest.mark.parametrize("bus, size", [("{}", 30000), ("{bit-rate: 125 kbit/s, pacing: true}", 70)])
def test_long_values(cohil, clock, bus, size):
    cohil.write("store.yaml", STORE)
    control = cohil.start(cohil.write("bench.yaml", f"""
        version: 1
        buses: {{can0: {bus}}}
        nodes: {{n: {{device: store.yaml, id: 1}}}}
    """), "--clock", clock).control
    data = (bytes(range(251)) * 200)[:size].hex().upper()
    for signal, value in (("n.2000", data), ("n.2001", str(2**64 - 1))):
        control.call("write", signal=signal, value=value)
        assert read(control, signal) == control.get(signal) == value


def test_answers_keep_their_order_and_outlast_the_clients_side(cohil):
    control = start(cohil, "real").control
    control.call("fault", target="n10", kind="sdo-delay", delay="20 ms")
    slow = request("read", 1, signal="n10.1018.01")
    control.socket.sendall(line(slow) + line([request("nodes", 2), slow, request("nodes", 3)])
                           + line(slow))
    control.socket.shutdown(socket.SHUT_WR)
    first, batch, last = map(json.loads, control.lines)
    assert [answer["id"] for answer in batch] == [2, 1, 3]
    assert first == batch[1] == last and first["result"]["value"] == 85


def test_clients_take_turns_at_one_node(cohil):
    daemon = start(cohil, "real")
    daemon.control.call("fault", target="n10", kind="sdo-delay", delay="20 ms")
    clients = {sub: daemon.connect() for sub in (1, 2)}
    for sub, client in clients.items():
        client.socket.sendall(line(request("read", 1, signal=f"n10.1018.0{sub}")))
    assert [client.read()["result"]["value"] for client in clients.values()] == [85, 0xAA021901]


@pytest.mark.parametrize("ending", ["reset", "reload", "stop"])
def test_a_wait_ends_with_its_bench(cohil, ending):
    daemon = start(cohil, "real")
    waiting = daemon.connect()
    daemon.control.call("power", node="n10", on=False)
    waiting.socket.sendall(line(request("read", 1, signal="n10.1017", within="60 s")))
    wait_until(lambda: daemon.control.call("stats")["frames_rx"])
    assert daemon.stop() == 0 if ending == "stop" else daemon.control.call(ending)
    assert waiting.read()["error"]["code"] == -32000


@CLOCKS
def test_nmt_waits_for_a_boot(cohil, clock):
    control = start(cohil, clock, "--node", "ax021901@11").control
    for restart in (lambda: control.call("power_cycle", node="n11"),
                    lambda: control.call("nmt", command="reset-node", node="n11")):
        control.call("write", signal="n11.1017", value=50)
        restart()
        control.call("nmt", command="start", node="n11")
        assert read(control, "n11.1017") == 0
        assert [row["state"] for row in control.call("nodes")] == ["pre-operational", "operational"]


def test_a_power_cycle_may_last(cohil):
    control = start(cohil).control
    control.step(1)
    control.call("power_cycle", node="n10", **{"for": "500 ms"})
    assert control.call("step", ms=1) == {
        "time_ms": 502, "frames": [{"t_ms": 502, "bus": "can0", "frame": "70A#00"}]}


def test_a_reset_gives_the_first_frames_again_though_the_files_have_gone(cohil):
    files = [cohil.write("base.yaml", "version: 1\nextends: generic-io\n"),
             cohil.write("unit.yaml", "version: 1\nextends: [./base.yaml, ././base.yaml]\n"),
             cohil.write("lever.csv", "t [s],u [V]\n0,1\n1,4\n"),
             cohil.write("plant.yaml", "version: 1\nmodels: {lever: {csv: lever.csv}}\n"),
             cohil.write("bench.yaml", """
        version: 1
        extends: plant.yaml
        nodes:
          io: {device: unit.yaml, id: 1, objects: {6423: 1},
               pins: {ai1: {from: lever.value, noise: 50 mV}}}
    """)]
    control = cohil.start(files[-1], "--clock", "step").control

    def play():
        control.call("nmt", command="start")
        return control.step(100)

    first = play()
    control.call("subscribe", frames="701#00")
    control.call("write", signal="io.1017", value=10)
    control.call("write", signal="io.1010.01", value=SAVE)
    control.call("force", signal="io.ai1", value="9 V")
    control.call("fault", target="io.di1", kind="open")
    files[2].write_text("t [s],u [V]\n0,0\n")
    for file in files[:2] + files[3:]:
        file.unlink()
    with pytest.raises(RpcError):
        control.call("reload")
    control.call("reset")
    assert control.call("faults") == []
    assert play() == first and len(first) > 20
    assert [each["method"] for each in control.notifications] == ["reloaded", "frame"]


def test_a_reset_returns_to_what_was_saved_at_the_start_and_spares_the_files(cohil):
    def save(control, value):
        control.call("write", signal="n10.1017", value=value)
        control.call("write", signal="n10.1010.01", value=SAVE)

    earlier = start(cohil, "step", "--state-dir", "state")
    save(earlier.control, 111)
    assert earlier.stop() == 0
    control = start(cohil, "step", "--state-dir", "state").control
    save(control, 222)
    control.call("reset")
    assert read(control, "n10.1017") == 111
    control.call("reload")
    control.call("reset")
    assert read(control, "n10.1017") == 222


def test_names_wires_and_mapped_objects_are_told(cohil):
    control = cohil.start(cohil.write("bench.yaml", """
        version: 1
        names: {lever: n.in1, coil: n.out1.current}
        nodes:
          n: {device: ax021901, id: 10, pins: {in1: {from: knob.value}}}
        models:
          knob: {sine: {min: 1 V, max: 4 V, period: 1 s}}
    """), "--clock", "step").control
    control.step(1)
    control.call("force", signal="n.in2", value="1 V")
    rows = {row["signal"]: row for row in control.call("wiring")}
    assert list(rows) == ["lever", "coil", "n.in2", "knob.value"]
    assert (rows["lever"]["path"], rows["lever"]["from"]) == ("n.in1", ["knob.value"])
    assert (rows["n.in2"]["forced"], rows["knob.value"]["range"]) == (True, [1, 4])
    assert [row["signal"] for row in control.call("wiring", forced=True)] == ["n.in2"]
    coil, knob = control.call("describe", signals=["n.out1.current", "knob.value"])["signals"]
    assert (coil["signal"], coil["role"], coil["quantity"]) == ("coil", "output", "current")
    assert (knob["port"], knob["source"]) == ("input", "sine")
    with pytest.raises(RpcError, match="at most 256"):
        control.call("describe", signals=["coil"] * 257)
    assert {"lever", "coil", "n.in2"} <= {row["signal"] for row in control.call("signals")}
    assert [row["signal"] for row in control.call("why", target="coil")] == ["n.out1"]

    first = control.call("describe", node="n")["mapped"][0]
    assert (first["pdo"], first["signal"], first["valid"]) == ("TPDO1", "n.7100.01", True)
