"""What `make install` delivers: it runs from anywhere, and its manual is true."""

import re
import subprocess

import pytest

import vocabulary
from harness import PATIENCE, ROOT
from manual import make

pytest_plugins = ["manual"]

READ_PRODUCT_CODE = ("candump -n 1 can0,585:7FF & "
                     "while kill -0 $! 2>/dev/null; do cansend can0 605#4018100200000000; done")


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True,
                          timeout=5 * PATIENCE, **{"cwd": "/", **options})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_it_runs_its_own_examples_from_another_folder(prefix):
    assert "0 failed" in run(prefix / "bin/cohil", "test", prefix / "share/cohil/scenarios")


def test_can_utils_read_a_product_code_without_kernel_support(prefix):
    assert "43 18 10 02 02 05 02 AA" in run(prefix / "bin/cohil", "exec", "--node", "ax020506@5",
                                            "--", "sh", "-c", READ_PRODUCT_CODE)


def test_uninstalling_leaves_no_file(tmp_path):
    make("install", f"PREFIX={tmp_path}")
    make("uninstall", f"PREFIX={tmp_path}")
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def marked_up(text):
    """The words of a man page's macro lines, with a flag as it is typed."""
    return set(" ".join(re.findall(r"^\..*", text, re.MULTILINE)).replace("Fl ", " -").split())


def test_the_man_page_has_every_command_option_and_verb(cohil):
    page = (ROOT / "man/cohil.1").read_text()
    forms = page.split(".Sh SYNOPSIS")[1].split(".Sh ")[0].split(".Nm\n")[1:]
    synopsis = {form.split()[1]: form for form in forms}
    assert set(synopsis) == vocabulary.listed_in_help(cohil)
    for command, form in synopsis.items():
        assert f".It Cm {command}\n" in page
        section = re.search(rf"^\.Ss Options.* {command}\b(?s:.*?)^\.El", page, re.MULTILINE)
        wanted = vocabulary.options(cohil, command) | vocabulary.listed_in_help(cohil, command)
        assert wanted - marked_up(section[0] if section else form) == set(), command


def test_the_man_pages_have_every_key_step_model_and_fault(cohil):
    def words(*texts):
        return set().union(*(vocabulary.valid_words(cohil, text) for text in texts))

    def lacking(kind, wanted):
        return wanted - marked_up((ROOT / f"man/cohil-{kind}.5").read_text())

    pin = "nodes: {a: {device: generic-io, id: 1, pins: {%s: {qqqq: 1}}}}"
    assert not lacking("bench", {*vocabulary.models(), *vocabulary.faults(cohil), *words(
        "nodes: {}\nqqqq: 1", "nodes: {}\nbuses: {a: {qqqq: 1}}", "nodes: {a: {qqqq: 1}}",
        pin % "ai1", pin % "do1")})
    assert not lacking("scenario", words("bench: {}\nsteps: []\nqqqq: 1").union(
        *vocabulary.steps(cohil).values()))
    assert not lacking("device", words("objects: {}\nqqqq: 1", "pins: {a: {qqqq: 1}}",
                                       "objects: {}\npdos: {tpdo1: {qqqq: 1}}"))


@pytest.mark.parametrize("kind", ["bench", "scenario", "device"])
def test_a_man_pages_example_is_valid(cohil, kind):
    example = (ROOT / f"man/cohil-{kind}.5").read_text().split(".Bd -literal\n")[1].split(".Ed")[0]
    done = cohil.run("test" if kind == "scenario" else "check", cohil.write("x.yaml", example))
    assert (done.returncode, done.stderr) == (0, "")


def test_links_in_the_manual_lead_somewhere():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            headings = anchor and target.exists() and [
                re.sub(r"[^\w -]", "", line.lstrip("# ").lower()).replace(" ", "-")
                for line in target.read_text().splitlines() if line.startswith("#")]
            if not target.exists() or (anchor and anchor not in headings):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


@pytest.fixture
def complete(cohil, prefix):
    """What bash offers at the end of a line."""
    script = """. /usr/share/bash-completion/bash_completion; . "$1"
        COMP_LINE=$2 COMP_POINT=${#2} COMP_WORDS=($2); [[ $2 == *' ' ]] && COMP_WORDS+=('')
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _cohil; echo "${COMPREPLY[*]}" """
    return lambda line: set(run(
        "bash", "-c", script, "-", prefix / "share/bash-completion/completions/cohil", line,
        env={**cohil.environment, "PATH": f"{prefix}/bin:/usr/bin:/bin"}).split())


def test_completion(cohil, complete):
    cohil.start("--node", "generic-io@5", "--clock", "step")
    for line, offered in {
        "cohil e": "eds exec", "cohil run --sl": "--slcan", "cohil run --clock ": "real step",
        "cohil exec --clock v": "virtual", "cohil run --node generic-io": "generic-io@",
        "cohil test -j ": "", "cohil decode --only e": "emcy", "cohil ctl po": "power",
        "cohil ctl --labels get n5.sta": "n5.state", "cohil ctl power ": "n5",
        "cohil ctl power n5 c": "cycle", "cohil ctl nmt start n": "n5", "cohil ctl read ": "n5.",
        "cohil ctl write n5.1017": "n5.1017", "cohil ctl help rel": "release reload",
        "cohil ctl set n5.do1": " ".join(f"n5.do1{n}" for n in ["", *range(7)]),
    }.items():
        assert complete(line) == set(offered.split()), line


def test_completion_has_every_word_of_the_program(cohil, complete):
    commands = vocabulary.listed_in_help(cohil)
    assert complete("cohil ") == commands | {"--help", "--version"}
    for command in commands:
        assert complete(f"cohil {command} -") >= vocabulary.options(cohil, command)
    assert complete("cohil ctl ") == vocabulary.listed_in_help(cohil, "ctl")
    faults = vocabulary.faults(cohil)
    assert complete("cohil ctl fault n1 ") == {"none", *faults}
    cohil.write("unit.eds", cohil.run("eds", "generic-io").stdout)
    for line in "ctl nmt", "ctl trace", "dbc --node unit.eds@1 --behaviour":
        assert complete(f"cohil {line} ") == \
            vocabulary.listed_in_refusal(cohil.run(*line.split(), vocabulary.UNKNOWN))
