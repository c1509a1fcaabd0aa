"""A device file is read beside its manual: indices in full, flags by name, one spelling a role."""

import re

import pytest
import yaml

from harness import ROOT

DEVICES = ROOT / "devices"
SHIPPED = sorted(path.stem for path in DEVICES.glob("*.yaml"))

SCALED_INPUT = """\
version: 1
title: Scaled input
pins: {in1: {role: input, kinds: [voltage]}}
objects:
  6132: {name: Digits, type: u8, default: 3}
  7100: {name: FV, type: i16, access: ro}
  7130: {name: PV, type: i16, access: ro}
  for index value in 7120 500, 7121 10, 7122 4500, 7123 90:
    <index>: {name: Point <index>, type: i16, default: <value>}
blocks:
  - input: {pins: in1, objects: {digits: 6132, field-value: 7100, process-value: 7130, %s}}
"""


def text_of(name):
    """With the files that it extends."""
    text = (DEVICES / f"{name}.yaml").read_text()
    parents = yaml.load(text, yaml.BaseLoader).get("extends", [])
    return text + "".join(map(text_of, [parents] if isinstance(parents, str) else parents))


def play(cohil, device, *steps):
    cohil.write("unit.yaml", device)
    return cohil.run("test", cohil.write("play.yaml", "\n".join([
        "version: 1", "bench: {nodes: {n: {device: ./unit.yaml, id: 10}}}", "steps:",
        *(f"  - {step}" for step in steps)])))


@pytest.mark.parametrize("name", SHIPPED)
def test_a_search_finds_every_object_by_its_index(cohil, name):
    indices = set(re.findall(r"^\[([0-9A-F]{4})\]", cohil.run("eds", name).stdout, re.M))
    assert {"1000", "1A00"} <= indices
    assert indices - set(re.findall(r"\b[0-9A-F]{4}\b", text_of(name))) == set()


@pytest.mark.parametrize("name", SHIPPED)
def test_flags_have_names_and_roles_one_spelling(name):
    assert re.findall(r"\bid: \S*0x[0-9A-F]{8}|\b[a-z]+-\d+:", text_of(name)) == []


@pytest.mark.parametrize("name", SHIPPED)
def test_each_pdo_names_its_own_objects(name):
    pdos = re.findall(r"^  ([rt])pdo(\d+):(.*)", text_of(name), re.M)
    assert pdos
    for direction, number, comment in pdos:
        index = {"r": 0x1400, "t": 0x1800}[direction] + int(number) - 1
        assert comment == f"  # {index:04X}, {index + 0x200:04X}"


@pytest.mark.parametrize("dash", ["", "-"])
def test_a_role_is_read_with_or_without_a_dash(cohil, dash):
    roles = f"fv{dash}1: 7120, pv{dash}1: 7121, FV{dash}2: 7122, pv{dash}2: 7123"
    done = play(cohil, SCALED_INPUT % roles, "set: {n.in1: 3.5 V}", "wait: 5 ms",
                "read: {n.7130: 70}")  # three quarters of the way from 10 to 90
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("roles, message", [
    ("fv1: 7120, fv-1: 7121", "the role 'fv1' is given twice"),
    ("fv-3: 7120", "unknown role 'fv-3'"),
    ("f-v1: 7120", "unknown role 'f-v1'"),
])
def test_other_spellings_are_refused(cohil, roles, message):
    done = cohil.run("check", cohil.write("unit.yaml", SCALED_INPUT % roles))
    assert done.returncode != 0 and message in done.stderr


def with_id(cob_id):
    return f"version: 1\nextends: ax021901\npdos:\n  rpdo3: {{id: {cob_id}}}\n"


# The bits are those of CiA 301. The inherited id is invalid and has no RTR, which must not last.
@pytest.mark.parametrize("cob_id, value", [
    ("$NODEID+0x400", 0x40A),
    ("$NODEID+0x40000400", 0x4000040A),
    ("[$NODEID+0x400]", 0x40A),
    ("[$NODEID+0x400, invalid]", 0x8000040A),
    ("[$nodeid+0x400, No-RTR]", 0x4000040A),
    ("[0x12345, extended, invalid, no-rtr]", 0xE0012345),
])
def test_an_id_replaces_the_inherited_one_with_all_its_flags(cohil, cob_id, value):
    done = play(cohil, with_id(cob_id), f"read: {{n.1402.01: {value}}}")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("cob_id, message", [
    ("[]", "4:15: expected an identifier and its flags"),
    ("[invalid]", "4:16: expected an identifier and its flags"),
    ("[0x80000400, no-rtr]", "4:16: expected an identifier and its flags"),
    ("[0x400, invalide]", "did you mean 'invalid'"),
])
def test_a_wrong_id_is_refused(cohil, cob_id, message):
    done = cohil.run("check", cohil.write("unit.yaml", with_id(cob_id)))
    assert done.returncode != 0 and message in done.stderr
