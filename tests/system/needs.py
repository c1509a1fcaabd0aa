"""What some tests need and some systems lack. Such a test is skipped, and the reason says why.

A test needs a thing if its text, or that of a function or fixture of its file that it uses, has
one of the thing's words.
"""

import ast
import functools
import os
import pathlib
import re
import shutil

import can

from harness import ROOT


def has_chromium():
    """A snap cannot see the tests' files in /tmp."""
    browser = shutil.which("chromium")
    return browser and shutil.which("chromedriver") and "snap" not in os.path.realpath(browser)


NEEDS = [
    (has_chromium, ["start_chromium"], "needs chromium and chromedriver, and not as a snap"),
    (lambda: tuple(map(int, re.findall(r"\d+", can.__version__))) >= (4, 1),
     [".bus(", 'interface="socketcand"', "can.Logger", "can.BLFWriter"],
     f"needs python-can 4.1; this is {can.__version__}"),
    (lambda: (ROOT / "build/system/preload-i386.so").exists(), ["i386"],
     "needs gcc-multilib on x86-64, and then `make test-programs`"),
    (lambda: (ROOT / "tests/master/node_modules/.installed").exists(), ["master.js"],
     "needs npm's canopen in tests/master, which `make test` installs"),
]


@functools.cache
def lacking():
    return [(words, reason) for is_met, words, reason in NEEDS if not is_met()]


@functools.cache
def functions_of(path):
    """The text of each, by name."""
    source = pathlib.Path(path).read_text()
    lines = source.split("\n")
    return {node.name: "\n".join(lines[node.lineno - 1:node.end_lineno])
            for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)}


def text_used_by(item):
    unused = dict(functions_of(str(item.fspath)))
    names, text = [item.originalname, *item.fixturenames], ""
    while names:
        function = unused.pop(names.pop(), "")
        names += re.findall(r"\w+", function)
        text += function
    return text


def reason_to_skip(item):
    for words, reason in lacking():
        if any(word in text_used_by(item) for word in words):
            return reason
    return None
