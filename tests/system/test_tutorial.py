"""The tutorial, the FAQ and the recipes do what they say, with an installed cohil."""

import shutil

import yaml

from harness import ROOT

pytest_plugins = ["manual"]


def test_the_tutorial_runs_as_printed(reader):
    reader.follow((ROOT / "docs/tutorial.md").read_text())

    workflow = yaml.safe_load((reader.folder() / ".github/workflows/test.yml").read_text())
    scenarios, pytest = (reader.type(step["run"]) for step in workflow["jobs"]["test"]["steps"]
                         if step.get("run", "").startswith("cohil "))
    assert scenarios.endswith("\n8 passed, 0 failed\n")
    assert " 2 passed" in pytest
    assert (reader.folder() / "scenarios.xml").read_text().count("<testcase") == 8


def test_the_faq_runs_as_printed(reader):
    reader.follow((ROOT / "docs/faq.md").read_text())


def test_the_recipes_run_as_printed(reader, prefix):
    """One of them needs python-can's interface="socketcand", which is new in 4.1."""
    shutil.copytree(prefix / "share/cohil/configs", reader.folder() / "configs")
    shutil.copytree(prefix / "share/doc/cohil/docs/examples", reader.folder() / "docs/examples")
    reader.follow((ROOT / "docs/recipes.md").read_text())
