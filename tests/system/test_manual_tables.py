"""The manual's tables that repeat the code agree with it. Units are in tests/unit/base."""

import re

import pytest

import vocabulary
from harness import ROOT

SOURCE = "nodes: {a: {device: generic-io, id: 1, pins: {%s: {qqqq: 1}}}}"


def rows(page, *headings):
    """The rows, as lists of cells, of a page's tables that start with these headings."""
    text = (ROOT / "docs" / page).read_text()
    tables = re.findall(rf"^\| {' [|] '.join(headings)} \|.*\n.*\n((?:\|.*\n)+)", text, re.M)
    assert tables, f"{page} has no table of {headings}"
    return [re.split(r"(?<!\\)\|", line)[1:-1] for line in "".join(tables).splitlines()]


def words(cell):
    """The first word of each piece of code, but not in brackets. A bold one ends in '!'."""
    cell = re.sub(r"\(.*?\)", "", cell)
    return {word + "!" * bool(bold) for bold, word in re.findall(r"(\*\*)?`([\w-]+)[^`]*`", cell)}


def first_column(page, *headings):
    return set().union(*(words(row[0]) for row in rows(page, *headings)))


def plain(keys):
    return {key.rstrip("!") for key in keys}


def test_steps_and_their_options(cohil):
    assert {step: {step, "name"} | words(row[1])
            for row in rows("scenarios.md", "step", "options") for step in words(row[0])} == \
        vocabulary.steps(cohil)


def test_models_and_their_keys():
    listed = {model: words(row[1] + row[2]) | ({"initial"} if words(row[3]) else set())
              for row in rows("models.md", "model", "inputs") for model in words(row[0])}
    listed.update({model: words(row[1]) | (set() if model == "sum" else {"input!"})
                   for row in rows("models.md", "model", "keys") for model in words(row[0])})
    models = vocabulary.models()
    assert first_column("fmu.md", "key") == plain(models.pop("fmu"))
    # The text says what a fan needs beyond a motor.
    assert plain(listed.pop("fan")) == plain(models.pop("fan"))
    assert listed == models


def test_sources_and_loads(cohil):
    assert first_column("models.md", "origin") | first_column("models.md", "stage") == \
        vocabulary.valid_words(cohil, SOURCE % "ai1") - {"repeat", "hold"}
    assert first_column("models.md", "load") == vocabulary.valid_words(cohil, SOURCE % "do1")


def test_faults_and_their_fields(cohil):
    faults = vocabulary.faults(cohil)
    listed = {}
    for row in rows("faults.md", "kind", "fields") + rows("canopen.md", "kind", "fields"):
        for kind in words(row[0]):
            common = {"sdo": {"object"}, "pdo": {"pdo"}}.get(kind[:3], set())
            listed[kind] = listed.get(kind, common) | plain(words(row[1]))
    assert listed == {kind: fields for kind, fields in faults.items() if kind != "blocked"}
    assert set().union(*(words(row[1]) for row in rows("faults.md", "service"))) == \
        first_column("canopen.md", "kind", "fields")


def test_verbs_of_ctl(cohil):
    assert first_column("control.md", "verb", "effect") == vocabulary.listed_in_help(cohil, "ctl")


def test_methods_and_their_parameters():
    methods = vocabulary.methods()
    assert first_column("control.md", "method") == set(methods)
    for row in rows("control.md", "method"):
        for method in words(row[0]):
            assert plain(methods[method].split()) <= words(row[1]), method


@pytest.mark.parametrize("command, page", [("run", "running.md"), ("test", "scenarios.md"),
                                           ("decode", "logs.md"), ("dbc", "logs.md")])
def test_options(cohil, command, page):
    text = (ROOT / "docs" / page).read_text()
    assert {option for option in vocabulary.options(cohil, command)
            if not re.search(rf"(?<![\w-]){option}\b", text)} == set()


@pytest.mark.parametrize("page, text", [
    ("bench-files.md", "nodes: {}\nqqqq: 1"), ("bench-files.md", "nodes: {a: {qqqq: 1}}"),
    ("bench-files.md", "nodes: {}\nbuses: {a: {qqqq: 1}}"),
    ("scenarios.md", "bench: {}\nsteps: []\nqqqq: 1"),
    ("device-files.md", "objects: {2000: {qqqq: 1}}"), ("device-files.md", "pins: {a: {qqqq: 1}}"),
    ("device-files.md", "objects: {}\npdos: {tpdo1: {qqqq: 1}}"),
])
def test_keys(cohil, page, text):
    assert vocabulary.valid_words(cohil, text) - first_column(page, "key") == set()


def test_keys_of_the_protocol():
    assert vocabulary.canopen_keys() - first_column("canopen.md", "key") == set()
