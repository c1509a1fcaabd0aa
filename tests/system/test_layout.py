"""The tree keeps the shape that docs/architecture.md draws."""

import collections
import pathlib
import re

ROOT = pathlib.Path(__file__).resolve().parents[2]
LAYERS = ["base", "od", "canopen", "plant", "blocks", "sim", "formats", "scenario", "link",
          "daemon", "cli"]
MOST_FILES = 26


def c_files(folder):
    return [path.relative_to(ROOT / folder) for path in (ROOT / folder).rglob("*.[ch]")]


def includes():
    """(file, its layer, what it includes from another folder)"""
    for folder in ("src", "include/cohil"):
        for path in c_files(folder):
            text = (ROOT / folder / path).read_text()
            for header in re.findall(r'^#include "(.+/.+)"', text, re.MULTILINE):
                yield f"{folder}/{path}", path.parts[0], header


def test_a_layer_includes_only_from_those_above_it():
    upward = [(path, header) for path, layer, header in includes()
              if LAYERS.index(header.removeprefix("cohil/").split("/")[0]) > LAYERS.index(layer)]
    assert upward == []


def test_headers_under_src_stay_in_their_layer():
    strayed = [(path, header) for path, layer, header in includes()
               if not header.startswith("cohil/")
               and (path.startswith("include/") or header.split("/")[0] != layer)]
    assert strayed == []


def test_no_folder_is_a_heap():
    sizes = collections.Counter(path.parent for path in c_files("src"))
    assert {folder: size for folder, size in sizes.items() if size > MOST_FILES} == {}


def test_no_two_modules_share_a_name():
    names = collections.Counter(path.name for path in c_files("src") if path.suffix == ".c")
    assert [name for name, count in names.items() if count > 1] == []
