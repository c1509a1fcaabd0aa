"""The JSON Schemas take every shipped file, and refuse the mistakes that `cohil check` does."""

import json

import jsonschema
import pytest
import yaml

from harness import ROOT

FOLDERS = {"bench": ["configs", "tests/benches"], "scenario": ["scenarios", "tests/scenarios"],
           "device": ["devices", "docs/examples"]}


def as_json(value):
    if isinstance(value, dict):
        return {str(key): as_json(item) for key, item in value.items()}
    return [as_json(item) for item in value] if isinstance(value, list) else value


def complaints(kind, text):
    path = ROOT / "docs/schemas" / f"{kind}.json"
    schema = json.loads(path.read_text())
    validator = jsonschema.Draft7Validator(
        schema, resolver=jsonschema.RefResolver(path.as_uri(), schema))
    return [f"{error.json_path}: {error.message}"
            for error in validator.iter_errors(as_json(yaml.load(text, yaml.CSafeLoader)))]


@pytest.mark.parametrize("kind", FOLDERS)
def test_shipped_files_are_valid(kind):
    jsonschema.Draft7Validator.check_schema(
        json.loads((ROOT / "docs/schemas" / f"{kind}.json").read_text()))
    paths = [path for folder in FOLDERS[kind] for path in (ROOT / folder).rglob("*.yaml")]
    assert len(paths) > 5
    assert [(path.name, complaint) for path in paths
            for complaint in complaints(kind, path.read_text())] == []


@pytest.mark.parametrize("kind, text", [
    ("bench", "nodes: {a: {device: generic-io, id: 128}}"),
    ("bench", "nodes: {a: {device: generic-io, id: 1, pins: {ai1: {sine: {min: 1 V}}}}}"),
    ("bench", "nodes: {}\nmodels: {m: {cylindre: {}}}"),
    ("bench", "nodes: {}\nfaults: {can0: cutt}"),
    ("scenario", "bench: {}\nsteps: [{nmt: go}]"),
    ("scenario", "bench: {}\nsteps: [{wait: 1 s, nmt: start}]"),
    ("scenario", "bench: {node: {}}\nsteps: [{wait: 1 s}]"),
    ("device", "objects: {2000: {name: A, type: u9}}"),
    ("device", "extends: generic-io\npins: {a: {role: input, kinds: [volts]}}"),
])
def test_mistakes_are_refused_by_both(cohil, kind, text):
    assert complaints(kind, f"version: 1\n{text}")
    assert cohil.run("check", cohil.write("file.yaml", f"version: 1\n{text}")).returncode == 2
