"""What `make install` delivers: it runs from anywhere, and its manual is true."""

import re
import subprocess

import pytest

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


@pytest.mark.parametrize("command", ["run", "exec", "test", "ctl"])
def test_the_man_page_has_every_option_and_verb(cohil, command):
    page = (ROOT / "man/cohil.1").read_text()
    text = cohil.run(command, "--help").stdout
    words = re.findall(r"^  (?:-(-[a-z-]+)|(?!cohil)([a-z]+) )", text, re.MULTILINE)
    assert len(words) > 4
    assert [word for pair in words for word in pair
            if word and not re.search(rf"^\..* {word}( |$)", page, re.MULTILINE)] == []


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


@pytest.mark.parametrize("line, offered", [
    ("cohil e", "eds exec"), ("cohil run --sl", "--slcan"), ("cohil run --clock s", "step"),
    ("cohil run --node gen", "generic-io@"), ("cohil ctl po", "power"),
    ("cohil ctl set n5.do1", " ".join(f"n5.do1{n}" for n in ["", *range(7)])),
])
def test_completion(cohil, prefix, line, offered):
    cohil.start("--node", "generic-io@5")
    script = """. /usr/share/bash-completion/bash_completion; . "$1"
        COMP_LINE=$2 COMP_POINT=${#2} COMP_WORDS=($2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _cohil; echo "${COMPREPLY[*]}" """
    assert run("bash", "-c", script, "-", prefix / "share/bash-completion/completions/cohil", line,
               env={**cohil.environment, "PATH": f"{prefix}/bin:/usr/bin:/bin"}).strip() == offered
