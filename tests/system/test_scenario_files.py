"""Scenarios in the user's own words: variables, cases, includes, and all errors in one go."""

import re
import xml.etree.ElementTree as xml

import pytest

from harness import ROOT

BENCH = "version: 1\nnodes: {io: {device: generic-io, id: 5}}\n"
HEAD = "version: 1\nbench: {nodes: {io: {device: generic-io, id: 5}}}\n"
TABLE = HEAD + """\
name: <level> is read
vars: {margin: 10 mV, band: <wanted> +- <margin>}
cases:
  - {level: 1 V, wanted: 1 V}
  - {level: 2 V, wanted: 2 V}
  - {level: 3 V, wanted: 3.1 V}
  - {level: 4 V, wanted: 4.1 V, margin: 0.1 V}
  - {level: 5 V, wanted: 5 V}
steps:
  - set: {io.ai1: <level>}
  - expect: {io.ai1: <band>}
"""


def steps(*lines):
    return "steps:\n" + "".join(f"  - {line}\n" for line in lines)


def junit_cases(cohil, *arguments):
    done = cohil.run("test", *arguments, "--junit", "junit.xml")
    return done, list(xml.parse(cohil.folder / "junit.xml").iter("testcase"))


def test_a_table_gives_one_result_a_row(cohil):
    cohil.write("a.yaml", TABLE)
    done, cases = junit_cases(cohil, "a.yaml")
    assert [(case.get("name"), case.find("failure") is None) for case in cases] == [
        (f"{volts} V is read", volts != 3) for volts in range(1, 6)]
    assert "FAIL a.yaml#3: 3 V is read" in done.stdout
    assert "expected: io.ai1 is 3.1 V +- 10 mV" in done.stdout
    assert (done.returncode, done.stderr) == (1, "")


def test_cases_with_one_name_are_told_apart_by_their_rows(cohil):
    cohil.write("a.yaml", TABLE.replace("<level> is read", "Reading"))
    names = [case.get("name") for case in junit_cases(cohil, "a.yaml")[1]]
    assert len(set(names)) == 5
    assert names[1] == "Reading, case 2 {level: 2 V, wanted: 2 V}"


def test_a_case_can_be_picked(cohil):
    cohil.write("a.yaml", TABLE)
    assert cohil.run("test", "a.yaml#2").stdout.endswith("2 V is read (0.001 s)\n"
                                                         "1 passed, 0 failed\n")
    assert "they run from 1 to 5" in cohil.run("test", "a.yaml#6").stderr
    done = cohil.run("run", "--scenario", "a.yaml")
    assert (done.returncode, "pick one, as in 'a.yaml#1'" in done.stderr) == (2, True)


def test_a_bad_row_stops_no_other(cohil):
    cohil.write("a.yaml", TABLE.replace("{level: 2 V, ", "{"))
    done = cohil.run("test", "a.yaml")
    assert re.search(r"a.yaml:12:19: unknown variable 'level'.* \(in the case on line 7\)",
                     done.stderr)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (2, "3 passed, 2 failed")


def test_a_misspelt_column_is_warned_of_once(cohil):
    cohil.write("a.yaml", TABLE.replace("{level", "{margni: 1 V, level"))
    for command in "test", "check":
        assert cohil.run(command, "a.yaml").stderr.count("nothing uses <margni>") == 1


def test_a_variable_can_be_a_key_a_mapping_or_part_of_the_bench(cohil):
    cohil.write("a.yaml", """\
version: 1
name: <<pin>> is <pin>
vars: {id: 7, pin: ai2, both: {io.ai1: 1 V, io.<pin>: 2 V}}
bench: {nodes: {io: {device: generic-io, id: <id>}}}
""" + steps("expect: {frame: '70<id>#00'}", "set: <both>", "expect: {io.ai2: 2 V}",
            "{repeat: <id>, steps: [wait: <id> ms]}"))
    assert cohil.run("test", "a.yaml").stdout.startswith("PASS a.yaml: <pin> is ai2 (0.050 s)")


def test_without_variables_angle_brackets_are_text(cohil):
    cohil.write("a.yaml", HEAD + "name: <b> and <<b>>\n" + steps("{name: <i>, wait: 1 ms}"))
    assert cohil.run("test", "a.yaml").stdout.startswith("PASS a.yaml: <b> and <<b>> ")


@pytest.fixture
def suite(cohil):
    (cohil.folder / "suite/parts").mkdir(parents=True)
    cohil.write("suite/base.yaml", BENCH)
    cohil.write("suite/bench.yaml", "version: 1\nextends: base.yaml\n")
    cohil.write("suite/parts/apply.yaml", "version: 1\nname: Apply\nvars: {pin: ai1, level: 9 V}\n"
                + steps("set: {io.<pin>: <level>}", "include: verify.yaml"))
    cohil.write("suite/parts/verify.yaml", "version: 1\n" + steps("expect: {io.<pin>: below 5 V}"))
    cohil.write("suite/a.yaml", "version: 1\nbench: bench.yaml\nvars: {level: 1 V}\n" + steps(
        "include: parts/apply.yaml",
        "{include: parts/apply.yaml, vars: {pin: ai2, level: 2 V}}",
        "expect: {io.ai1: 1 V, io.ai2: 2 V}"))
    return cohil.folder / "suite"


def test_benches_and_included_files_are_no_scenarios(cohil, suite):
    for arguments in [suite], sorted(suite.rglob("*.yaml")):
        done = cohil.run("test", *arguments)
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.endswith("\n1 passed, 0 failed\n")


def test_a_scenario_that_lost_its_bench_does_not_vanish(cohil, suite):
    cohil.write("suite/b.yaml", "version: 1\n" + steps("wait: 1 ms"))
    assert "b.yaml: not played" in cohil.run("test", "suite").stderr
    cohil.write("suite/b.yaml", "version: 1\nname: B\n" + steps("wait: 1 ms"))
    done = cohil.run("test", "suite")
    assert (done.returncode, "missing key 'bench'" in done.stderr) == (2, True)


def test_a_failure_in_an_included_file_names_the_way_there(cohil, suite):
    (suite / "a.yaml").write_text((suite / "a.yaml").read_text().replace("2 V}}", "6 V}}"))
    lines = cohil.run("test", "suite/a.yaml").stdout.splitlines()
    assert lines[1] == "suite/parts/verify.yaml:3:14: failed at 0.001 s"
    assert lines[4:6] == ["  included by suite/parts/apply.yaml:6", "  included by suite/a.yaml:6"]


def test_check_takes_included_files_and_starts_no_program(cohil, suite):
    cohil.write("suite/b.yaml", HEAD + "program: touch ran\n" + steps("program: kill"))
    done = cohil.run("check", *suite.rglob("*.yaml"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "bench.yaml: a valid bench file" in done.stdout
    assert list(cohil.folder.rglob("ran")) == []


DOUBLING = "".join(f"  v{n + 1}: [<v{n}>, <v{n}>]\n" for n in range(25))


@pytest.mark.parametrize("text, message", [
    (steps("include: b.yaml"), "b.yaml:3:14: a cycle of includes: a.yaml -> b.yaml -> ./a.yaml"),
    (steps("include: missing.yaml"), "a.yaml:4:14: cannot include 'missing.yaml': No such file"),
    (steps("include: 0.yaml"), "includes add more than the limit of 100000 steps"),
    ("vars: {a: <b>, b: x<a>}\n" + steps("wait: <a>"), "the variable 'a' is defined by itself"),
    ("vars:\n  v0: x\n" + DOUBLING + steps("send: <v25>"), "over the limit of 2000000 keys"),
    ("vars: {a: [1]}\n" + steps("wait: <a> s"), "<a> is a list or a mapping"),
    ("vars: {a b: 1}\n" + steps("wait: 1 s"), "a.yaml:3:8: 'a b' is no name for a variable"),
    ("cases: [" + "{}, " * 1001 + "]\n" + steps("wait: 1 s"), "1001 cases are more than the limit"),
    ("cases: []\n" + steps("wait: 1 s"), "there are no cases"),
    ("cases: [1 V]\n" + steps("wait: 1 s"), "a.yaml:3:9: expected a mapping"),
    ("program: {run: x}\n" + steps("wait: 1 s"), "a.yaml:3:10: expected a command"),
    ("program: []\n" + steps("wait: 1 s"), "a.yaml:3:10: expected a command"),
], ids=lambda value: value[:30])
def test_a_mistake_gets_one_clear_error(cohil, text, message):
    cohil.write("b.yaml", "version: 1\n" + steps("include: ./a.yaml"))
    for n in range(6):
        cohil.write(f"{n}.yaml", "version: 1\n" + steps(*[f"include: {n + 1}.yaml"] * 10))
    cohil.write("6.yaml", "version: 1\n" + steps("wait: 1 ms"))
    cohil.write("a.yaml", HEAD + text)
    done = cohil.run("test", "a.yaml")
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    assert message in done.stderr


def error_lines(done):
    assert done.returncode == 2
    return [int(line.split(":")[1]) for line in done.stderr.splitlines()]


@pytest.mark.parametrize("command", ["test", "check"])
def test_all_errors_come_in_one_go_and_once_for_all_cases(cohil, command):
    cohil.write("a.yaml", HEAD + "nmae: x\ncases: [{t: 1 s}, {t: 2 s}]\n" + steps(
        "wiat: <t>", "wait: <t>", "set: {io.aix: 1 V, io.ai1: 1}",
        "{repeat: 0, steps: [wait: <u>, nmt: strat]}", "expect: {io.state: <t>x}"))
    assert error_lines(cohil.run(command, "a.yaml")) == [3, 6, 8, 8, 9, 9, 9, 10, 10]


def test_all_errors_of_a_bench_come_in_one_go_without_their_consequences(cohil):
    cohil.write("bench.yaml", """\
version: 1
nodes:
  a: {device: generic-oi, id: 1}
  b:
    device: generic-io
    id: 2
    objects: {1017: -1}
    pins:
      ai1: 2.5
      ai2: a.ao1
      ai3: {from: lift.position, map: {0 mm: 0 V, 1 m: 5 V}}
      aix: 1 V
models:
  lift: {cylindre: {}}
""")
    assert sorted(error_lines(cohil.run("check", "bench.yaml"))) == [3, 7, 9, 12, 14]
    cohil.write("a.yaml", "version: 1\nbench: bench.yaml\n" + steps("wiat: 1 s"))
    assert len(error_lines(cohil.run("test", "a.yaml"))) == 6


@pytest.mark.parametrize("sections, lines", [
    ("""\
titel: x
pins:
  in1: {role: inptu, kinds: [digital]}
objects:
  6000: {name: a, type: u9, count: 1, access: ro, pdo: tx}
  for n in 1..2:
    200<n>: {name: b, type: u8, default: 300}
pdos:
  tpdo1: {id: 0x181, map: [6000.01]}
blocks:
  - io-digital-input: {pins: in1, objects: {state: 6000}}
  - io-digital-outptu: {}
""", [2, 4, 6, 8, 13]),
    ("""\
extends: generic-io
pdos:
  tpdo1: {map: [3000]}
  tpdo2: {map: [3001]}
errors:
  hot: {code: warm}
""", [4, 5, 7]),
], ids=["alone", "extending"])
def test_all_errors_of_a_device_come_in_one_go_without_their_consequences(cohil, sections, lines):
    cohil.write("unit.yaml", "version: 1\n" + sections)
    assert sorted(error_lines(cohil.run("check", "unit.yaml"))) == lines


def test_the_manuals_table_passes(cohil):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/scenarios.md").read_text(), re.S)
    cohil.write("start-up.yaml", next(block for block in blocks if "# start-up.yaml" in block))
    table = next(block for block in blocks if "cases:" in block)
    done = cohil.run("test", cohil.write("a.yaml", table.replace("../", f"{ROOT}/")))
    assert done.stdout.endswith("\n3 passed, 0 failed\n"), done.stdout + done.stderr
