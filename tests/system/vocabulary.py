"""The words that cohil takes, from cohil: to check the manual, man pages and schemas against.

The program lists them when it meets an unknown one. Where that list is too long for a message, they
come from its source.
"""

import re

from harness import ROOT

UNKNOWN = "qqqq"
STEPS = "bench: {}\nsteps: [{qqqq: 1}]"


def listed_in_refusal(done):
    listed = re.search(f"'{UNKNOWN}'; valid: (.*)", done.stderr)
    assert listed, done.stderr
    return set(listed[1].split(", "))


def valid_words(cohil, text):
    """Those that could stand in a file in place of the unknown word."""
    return listed_in_refusal(cohil.run("check", cohil.write("file.yaml", f"version: 1\n{text}")))


def steps(cohil):
    """The keys that each can have, its own among them."""
    return {step: valid_words(cohil, f"bench: {{}}\nsteps: [{{{step}: 1, {UNKNOWN}: 1}}]")
            for step in valid_words(cohil, STEPS)}


def find_in_source(folder, pattern):
    found = [match for path in (ROOT / folder).rglob("*.[ch]")
             for match in re.findall(pattern, path.read_text())]
    assert found
    return found


def models():
    """The keys of each; a required one ends in '!'."""
    return {name: set(keys.split()) for name, keys
            in find_in_source("src/plant", r'\.name = "([\w-]+)",\s*\.keys = "([^"]+)"')}


def blocks():
    return set(find_in_source("src/blocks", r'block_type \w+ = \{\s*\.name = "([\w-]+)"'))


def canopen_keys():
    [own] = find_in_source("src/canopen", r'keys\[\] =([^;]+)CANOPEN_NODE_KEYS;')
    [shared] = find_in_source("include", r'#define CANOPEN_NODE_KEYS (.*)')
    return set(re.findall(r"[\w-]+", own + shared))


def faults(cohil):
    """The fields of each kind."""
    control = cohil.start("--node", "generic-io@1", "--clock", "step").control
    kinds = {}
    for target in "pin", "port", "object", "node", "bus":
        for row in control.call("fault_kinds", on=target):
            kinds.setdefault(row["kind"], set()).update(field["field"] for field in row["fields"])
    return kinds


def methods():
    """The parameters of each that does not check its own."""
    return dict(find_in_source("src/daemon", r'control_method \w+ = \{\s*"(\w+)",\s*(?:"(.*?)")?'))


def find_in_help(cohil, command, pattern):
    text = cohil.run(*command, "--help").stdout.split("\nExample")[0]
    return set(re.findall(pattern, text, re.MULTILINE))


def listed_in_help(cohil, *command):
    """Commands, or verbs of ctl."""
    return find_in_help(cohil, command, r"^  ([a-z]+) ")


def options(cohil, command):
    return find_in_help(cohil, [command], r"(?:^  |\[)(--?[a-z][a-z-]*)")
