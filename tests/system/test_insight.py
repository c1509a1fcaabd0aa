"""What no real unit can tell: the trace, why an output is off, and a node as a whole."""

import select

import pytest

from harness import RpcError, sdo_read, sdo_write, wait_until

BENCH = """
version: 1
nodes:
  boom:
    device: ax021901
    id: 10
    pins: {in1: 2.5 V, in2: {sine: {min: 1 V, max: 4 V, period: 1 s}}}
  jib: {device: ax021901, id: 11}
models:
  lift: {cylinder: {flow: 0 L/min, bore: 63 mm, stroke: 800 mm}}
"""


@pytest.fixture
def control(cohil):
    client = cohil.start(cohil.write("bench.yaml", BENCH), "--clock", "step").control
    client.step(1)
    return client


def lines(control):
    """The trace so far."""
    control.call("stats")
    return [control.notification()["params"] for _ in range(len(control.notifications))]


def pin(control, name):
    return next(pin for pin in control.call("describe", node="boom")["pins"] if pin["name"] == name)


def objects(control, **params):
    found, start = {}, {}
    while True:
        page = control.call("objects", node="boom", **params, **start)
        assert len(page["objects"]) <= 64
        found.update({entry["object"]: entry for entry in page["objects"]})
        if "next" not in page:
            return found
        start = {"from": page["next"]}


def test_the_trace_puts_a_write_and_a_refusal_into_words(control):
    control.call("subscribe", trace=True)
    control.send(sdo_write(0x2330, 1, 250, 2))
    control.send(sdo_write(0x7120, 1, 4600, 2))
    write, answer, _, refusal = lines(control)
    assert write["text"].startswith("boom: write 2330.01 AO Ramp Up")
    assert write["text"].endswith("= 250")
    assert (write["service"], write["node"], write["outside"]) == ("sdo", "boom", True)
    assert (answer["frame"], answer["outside"]) == ("58A#6030230100000000", False)
    assert "value too high" in refusal["text"]
    assert "4500" in refusal["text"] and "7122.01" in refusal["text"]


def test_the_trace_is_filtered_by_node_and_service(control):
    control.call("subscribe", trace=["nmt", "sdo"], node="jib")
    for frame in (sdo_read(0x1000), "000#010A", "000#020C", "080#", "000#0100",
                  sdo_read(0x1000, node=11)):
        control.send(frame)
    control.step(200)
    assert [line["frame"] for line in lines(control)] == [
        "000#0100", "60B#4000100000000000", "58B#4300100094011FE0"]
    with pytest.raises(RpcError, match="did you mean 'emcy'"):
        control.call("subscribe", trace="emcyy")


def test_ctl_trace_prints_the_same_lines(cohil, control):
    with cohil.spawn("ctl", "trace", "nmt", "node=boom") as trace:
        try:
            def has_printed():
                control.send("000#010A")
                return select.select([trace.stdout], [], [], 0.05)[0]

            wait_until(has_printed)
            assert trace.stdout.readline().split() == "0.001 can0 000#010A boom: NMT start".split()
        finally:
            trace.terminate()


def test_ctl_why_says_what_governs_an_output(cohil, control):
    assert cohil.ctl("why", "boom.out1").endswith("the node is pre-operational, not operational\n")
    control.send("000#010A")
    control.step(10)
    assert "following its control input" in cohil.ctl("why", "boom.out1")
    assert len(cohil.ctl("why", "boom").splitlines()) == 5
    done = cohil.run("ctl", "why", "boom.in1")
    assert done.returncode == 2 and "'boom.in1' is not an output" in done.stderr


def test_a_pin_is_described_in_its_present_mode(control):
    assert pin(control, "in1") == {"signal": "boom.in1", "name": "in1", "value": 2.5, "unit": "V",
                                   "role": "input", "settable": True, "low": 0, "high": 4.8}
    assert pin(control, "in2")["driven"] and pin(control, "in8")["level"] == "open"
    control.set("boom.6110.01", 50)
    control.step(1)
    assert (pin(control, "in1")["unit"], pin(control, "in1")["high"]) == ("A", 0.021)


def test_an_error_names_its_pin(control):
    for name in ("in3", "in4", "in5", "in6"):
        control.set(f"boom.{name}", "2.5 V")
    control.set("boom.in7", "10 Hz")
    control.call("fault", target="boom.in3", kind="open")
    control.send("000#010A")
    control.step(1100)
    assert control.call("describe", node="boom")["errors"] == [
        {"text": "input below its span", "code": 0xF001, "channel": 4, "pin": "in3"}]


def test_models_show_their_ports(control):
    assert control.call("models") == [{"model": "lift", "kind": "cylinder"}]
    ports = {port["name"]: port for port in control.call("describe", model="lift")["ports"]}
    assert (ports["position"]["unit"], ports["position"]["high"]) == ("m", 0.8)
    with pytest.raises(RpcError, match="did you mean 'lift'"):
        control.call("describe", model="lfit")
    with pytest.raises(RpcError, match="either"):
        control.call("describe")


def test_every_kind_of_fault_comes_with_its_fields(control):
    kinds = {kind["kind"]: kind["fields"] for kind in control.call("fault_kinds", on="node")}
    assert {"field": "delay", "required": True} in kinds["sdo-delay"] and "open" not in kinds


def test_the_pages_of_the_dictionary_hold_every_object(control):
    listed = control.call("signals", node="boom", all=True)
    assert [f"boom.{name}" for name in objects(control)] == [
        row["signal"] for row in listed if row["kind"] == "object"]


def test_the_dictionary_tells_what_differs_from_the_default(control):
    assert "2330.01" not in objects(control, changed=True)
    control.set("boom.2330.01", 250)
    ramp = objects(control, changed=True)["2330.01"]
    assert (ramp["value"], ramp["default"], ramp["unit"]) == (250, 1000, "ms")
    assert ramp["allowed"] == [{"min": 0, "max": 60000}]
    assert "1800.01" not in objects(control, changed=True)


def test_a_short_change_of_state_shows_in_the_extremes(control):
    control.call("subscribe", signals="boom.state")
    control.step(1)
    for command in ("000#010A", "000#800A"):
        control.send(command)
        control.step(1)
    control.step(100)
    assert lines(control)[-1]["values"]["boom.state"] == {
        "value": "pre-operational", "unit": "", "min": "pre-operational", "max": "operational"}
