"""The JSON Schemas take every shipped file, know the words that `cohil check` does, and refuse the
same mistakes."""

import functools
import json

import jsonschema
import pytest
import yaml

import vocabulary
from harness import ROOT
from manual import blocks

FOLDERS = ["configs", "scenarios", "devices", "docs/examples", "tests/benches", "tests/scenarios",
           "tests/devices"]
NODE = "nodes: {a: {device: generic-io, id: 1, %s}}"
SOURCE, LOAD = NODE % "pins: {ai1: %s}", NODE % "pins: {do1: %s}"
STEP = "bench: {nodes: {a: {device: generic-io, id: 1}}}\nsteps: [%s]"
DEVICE = "extends: generic-io\n%s"
DRIVE = "nodes: {a: {device: drive.eds, id: 1, behaviour: %s}}"


def as_json(value):
    if isinstance(value, dict):
        return {str(key): as_json(item) for key, item in value.items()}
    return [as_json(item) for item in value] if isinstance(value, list) else value


@functools.cache
def validator(kind):
    path = ROOT / "docs/schemas" / f"{kind}.json"
    schema = json.loads(path.read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(
        schema, resolver=jsonschema.RefResolver(path.as_uri(), schema))


def errors(kind, text):
    return list(validator(kind).iter_errors(as_json(yaml.load(text, yaml.CSafeLoader))))


def kind_of(text):
    keys = set(yaml.load(text, yaml.CSafeLoader))
    if "steps" in keys:
        return "scenario"
    return "bench" if keys & {"nodes", "models", "buses"} else "device"


def complaints(text):
    return [f"{error.json_path}: {error.message}" for error in errors(kind_of(text), text)]


def words_of(kind, text):
    """What the schema allows in place of the unknown word."""
    words, pending = set(), errors(kind, f"version: 1\n{text}")
    while pending:
        error = pending.pop()
        pending += error.context
        if error.validator == "additionalProperties" and vocabulary.UNKNOWN in error.instance:
            words.update(error.schema["properties"])
        elif error.validator == "enum" and error.instance == vocabulary.UNKNOWN:
            words.update(word for word in error.validator_value if isinstance(word, str))
    return words


def test_shipped_files_are_valid():
    texts = {path: path.read_text() for folder in FOLDERS
             for path in (ROOT / folder).rglob("*.yaml")}
    assert {kind_of(text) for text in texts.values()} == {"bench", "scenario", "device"}
    assert [(path.name, complaint) for path, text in texts.items()
            for complaint in complaints(text)] == []


def test_whole_files_in_the_manual_are_valid():
    texts = [text for page in (ROOT / "docs").rglob("*.md")
             for language, text in blocks(page.read_text())
             if language == "yaml" and "\nversion: 1\n" in "\n" + text]
    assert len(texts) > 15
    assert [complaint for text in texts for complaint in complaints(text)] == []


@pytest.mark.parametrize("kind, text", [
    ("bench", "nodes: {}\nqqqq: 1"),
    ("bench", "nodes: {}\nbuses: {a: {qqqq: 1}}"),
    *(("bench", NODE % text) for text in ["qqqq: 1", "program-download: {qqqq: 1}"]),
    *(("bench", SOURCE % f"{{{key}: {{qqqq: 1}}}}")
      for key in ["step", "ramp", "sine", "square", "csv"]),
    *(("bench", SOURCE % f"{{from: a.temperature, {key}: {{qqqq: 1}}}}")
      for key in ["ntc", "wheel", "threshold"]),
    *(("bench", LOAD % f"{{{key}: {{qqqq: 1}}}}") for key in ["resistor", "coil", "lamp"]),
    ("bench", LOAD % "{coil: {resistance: 1 Ohm, inductance: 1 H, heating: {qqqq: 1}}}"),
    ("bench", DRIVE % "qqqq"),
    *(("bench", DRIVE % f"{{{name}: {{qqqq: 1}}}}") for name in ["cia401", "cia402", "cia406"]),
    ("scenario", STEP % "{wait: 1 s}" + "\nqqqq: 1"),
    ("scenario", STEP % "{wait: 1 s}" + "\nrecord: {qqqq: 1}"),
    *(("scenario", STEP % text) for text in ["{nmt: qqqq}", "{program: qqqq}",
                                             "{expect: {emcy: {qqqq: 1}}}"]),
    *(("device", DEVICE % text) for text in [
        "qqqq: 1", "supply: {qqqq: 1}", "pins: {a: {qqqq: 1}}", "errors: {a: {qqqq: 1}}",
        "pins: {a: {role: qqqq, kinds: [voltage]}}", "pins: {a: {role: input, kinds: [qqqq]}}",
        "objects: {2000: {qqqq: 1}}", "objects: {2000: {name: A, type: qqqq}}",
        "objects: {2000: {name: A, type: u8, access: qqqq}}",
        "objects: {2000: {name: A, type: u8, pdo: qqqq}}",
        "objects: {2000: {name: A, type: u8, subs: {01: {qqqq: 1}}}}", "pdos: {tpdo1: {qqqq: 1}}",
        "canopen: {lss: {qqqq: 1}}", "canopen: {objects: {qqqq: 1}}", "sources: {1: {qqqq: 1}}"]),
])
def test_it_knows_the_words_that_the_program_does(cohil, kind, text):
    if "drive.eds" in text:
        cohil.write("drive.eds", cohil.run("eds", "generic-drive").stdout)
    assert words_of(kind, text) == vocabulary.valid_words(cohil, text)


@pytest.mark.parametrize("profile", ["{qqqq: 1}", "{parts: [{qqqq: 1}]}"])
def test_it_knows_the_keys_of_a_profile(cohil, profile):
    cohil.write("mine.yaml", f"version: 1\nprofile: {profile}")
    assert words_of("device", f"profile: {profile}") == \
        vocabulary.valid_words(cohil, DEVICE % "behaviour: ./mine.yaml")


def test_it_knows_every_source_load_and_model(cohil):
    sources = vocabulary.valid_words(cohil, SOURCE % "{qqqq: 1}")
    loads = vocabulary.valid_words(cohil, LOAD % "{qqqq: 1}")
    assert words_of("bench", SOURCE % "{qqqq: 1}") == sources | loads
    assert words_of("bench", "models: {m: {qqqq: 1}}") == sources | set(vocabulary.models())


@pytest.mark.parametrize("model, keys", vocabulary.models().items())
def test_it_knows_a_models_keys_and_which_are_required(model, keys):
    assert words_of("bench", f"models: {{m: {{{model}: {{qqqq: 1}}}}}}") == \
        {key.rstrip("!") for key in keys}
    assert {error.message.split("'")[1] + "!"
            for error in errors("bench", f"version: 1\nmodels: {{m: {{{model}: {{}}}}}}")} == \
        {key for key in keys if key.endswith("!")}


def test_it_knows_every_fault_and_field(cohil):
    faults = vocabulary.faults(cohil)
    assert words_of("bench", "faults: {a: qqqq}") == {"none", *faults}
    assert words_of("bench", "faults: {a: {kind: cut, qqqq: 1}}") == vocabulary.valid_words(
        cohil, "nodes: {}\nfaults: {can0: {kind: cut, qqqq: 1}}").union(*faults.values())


def test_it_knows_every_step_and_option(cohil):
    assert words_of("scenario", vocabulary.STEPS) == set().union(*vocabulary.steps(cohil).values())
    for step in vocabulary.steps(cohil):
        assert "oneOf" not in [error.validator
                               for error in errors("scenario", STEP % f"{{{step}: 1}}")]


def test_it_knows_every_block_and_protocol_key():
    assert words_of("device", "blocks: [{qqqq: 1}]") == vocabulary.blocks()
    assert words_of("device", "canopen: {qqqq: 1}") == vocabulary.canopen_keys()


@pytest.mark.parametrize("text", [
    "extends: base.yaml\nnodes: {a: {id: 2, pins: {ai1: {sine: {max: 3 V}}}}}\nmodels: {m: }",
    "vars: {how: cycle, times: 2, kind: open, pin: a.ai1}\n" + STEP % (
        "{repeat: <times>, steps: [{power: {a: <how>}}, {fault: {<pin>: <kind>}}]}"),
    "vars: {id: 3}\nbench: {extends: base.yaml, nodes: {a: {id: <id>}}}\nsteps: [{wait: 1 s}]",
])
def test_variables_and_partial_benches_are_taken_by_both(cohil, text):
    cohil.write("base.yaml", "version: 1\nmodels: {m: 1 V}\n"
                + SOURCE % "{sine: {min: 1 V, max: 2 V, period: 1 s}}")
    assert complaints(f"version: 1\n{text}") == []
    done = cohil.run("check", cohil.write("file.yaml", f"version: 1\n{text}"))
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("kind, text", [
    ("bench", "nodes: {a: {device: generic-io, id: 128}}"),
    ("bench", "nodes: {a: {device: generic-io, id: 1, pins: {ai1: {sine: {min: 1 V}}}}}"),
    ("bench", "nodes: {}\nmodels: {m: {cylindre: {}}}"),
    ("bench", "nodes: {}\nfaults: {can0: cutt}"),
    ("bench", "nodes: {a: {id: 1}}"),
    ("bench", "nodes: {}\nfaults: {can0: {for: 1 s}}"),
    ("scenario", STEP % "{set: {a.ai1: {sine: {min: 1 V}}}}"),
    ("scenario", STEP % "{repeat: many, steps: []}"),
    ("scenario", "bench: {}\nsteps: [{nmt: go}]"),
    ("scenario", "bench: {}\nsteps: [{wait: 1 s, nmt: start}]"),
    ("scenario", "bench: {node: {}}\nsteps: [{wait: 1 s}]"),
    ("device", "objects: {2000: {name: A, type: u9}}"),
    ("device", "extends: generic-io\npins: {a: {role: input, kinds: [volts]}}"),
])
def test_mistakes_are_refused_by_both(cohil, kind, text):
    assert errors(kind, f"version: 1\n{text}")
    assert cohil.run("check", cohil.write("file.yaml", f"version: 1\n{text}")).returncode == 2
