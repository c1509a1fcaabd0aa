"""The guide to a new device, and what its reader is told after a mistake in the blocks."""

import re

import pytest

from harness import ROOT

DEVICE = (ROOT / "docs/examples/coil-driver.yaml").read_text()


def test_the_guide_shows_the_tested_files_whole():
    guide = (ROOT / "docs/new-device.md").read_text()
    *parts, scenario = re.findall(r"```yaml\n(.*?)```", guide, re.DOTALL)
    assert "".join(parts) == DEVICE.split("\n", 1)[1]
    assert scenario == (ROOT / "tests/scenarios/examples/coil-driver.yaml").read_text()


@pytest.mark.parametrize("right, wrong, told", [
    ("- input:", "- inptu:", "'input'"),
    ("field-value: 7100", "feild-value: 7100", "'field-value'"),
    ("field-value: 7100", "field-value: 7101", "7100"),
    ("field-value: 7100", "field-value: 7100+", "must follow a sub-index"),
    ("field-value: 7100", "field-value: 7100.03", "7100"),
    ("{start: 7148, end: 7149, delay", "{start: 7148, delay", "'end'"),
    ("types: {40: voltage", "types: {40: votlage", "'voltage'"),
    ("types: {40: voltage", "types: {40..50: voltage", "50 already has a meaning"),
    ("types: {40: voltage", "types: {forty: voltage", "'forty'"),
    ("[in1..in2]", "[in1..in3]", "'in3'"),
    ("[in1..in2]", "[in2..in1]", "backwards"),
    ("[in1..in2]", "[in1, in1]", "twice"),
    ("[in1..in2]", "[in1, out2]", "not an input"),
    ("low: input-low", "low: input-lwo", "'input-low'"),
    ("channels: [1, 2]", "channels: [1, 256]", "255"),
    ("analog-input.1..2", "analog-inptu.1..2", "'analog-input'"),
    ("analog-input.1..2", "analog-input.1..3", "analog-input.2"),
    ("ports: analog-input.1..2", "port: analog-input.1..2", "one port"),
    ("0..$7149", "0..$7194", "7194"),
    ("0..$7149", "10..5", "ends below its start"),
    ("0..$7149", "0..high", "neither a number"),
    ("[40,   200,  4800]", "[40, 200]", "this row has 2 values"),
    ("[40,   200,  4800]", "[40, 200, 0..4800]", "one value"),
])
def test_a_mistake_is_named_at_its_line(cohil, right, wrong, told):
    assert DEVICE.count(right) == 1
    line = DEVICE[:DEVICE.index(right)].count("\n") + 1
    path = cohil.write("device.yaml", DEVICE.replace(right, wrong))
    done = cohil.run("check", path)
    assert done.returncode == 2
    assert f"{path}:{line}:" in done.stderr
    assert told in done.stderr


@pytest.mark.parametrize("objects, told", [
    ("{7148.01: 4801}", "4801 is above 4800, the value of 7149.01 (AI Span End)"),
    ("{7148.01: -1}", "-1 is below 0"),
    ("{2341.02: 3}", "2340.02 is Analog Input, whose numbers are 1 to 2"),
])
def test_a_refused_setting_names_its_limit(cohil, objects, told):
    cohil.write("device.yaml", DEVICE)
    node = f"{{device: device.yaml, id: 5, objects: {objects}}}"
    done = cohil.run("check", cohil.write("bench.yaml", f"version: 1\nnodes: {{n: {node}}}\n"))
    assert done.returncode == 2
    assert told in done.stderr
