"""Installs cohil, and follows a page of the manual as a reader would.

A fenced block whose first line is `# PATH` is a file to save. A `diff` block changes the saved file
that has its lines. A `console` block has commands after `$ `, each followed by what it prints, in
which `...` is any text, or alone on its line any lines.

PYTEST_DONT_REWRITE: tests import this before pytest does, and its assertions have messages.
"""

import os
import re
import select
import shutil
import signal
import subprocess
import sys

import pytest

from harness import PATIENCE, ROOT


def make(*words):
    done = subprocess.run(["make", "-C", ROOT, "-o", "all", *words], capture_output=True, text=True,
                          env={"PATH": os.environ["PATH"]}, timeout=PATIENCE)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed, and then moved, so that nothing can rely on where it was built."""
    staged = tmp_path_factory.mktemp("staged")
    make("install", f"DESTDIR={staged}")
    return shutil.move(staged / "usr/local", staged / "moved here")


def blocks(page):
    """(language, text) for each fenced block."""
    return re.findall(r"^```(\w+)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)


def pattern(printed):
    return "".join("(?:.*\n)*" if line.strip() == "..."
                   else re.escape(line).replace(re.escape("..."), ".*") + "\n"
                   for line in printed.splitlines())


class Reader:
    """One shell, so that `cd` and jobs last from one command to the next."""

    END = "the command ended with "

    def __init__(self, folder, environment):
        self.shell = subprocess.Popen(["bash"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                      stderr=subprocess.STDOUT, bufsize=0, cwd=folder,
                                      env=environment, start_new_session=True)
        self.saved = []

    def _line(self):
        assert select.select([self.shell.stdout], [], [], 5 * PATIENCE)[0], "nothing more came"
        line = self.shell.stdout.readline().decode()
        assert line, "the shell has ended"
        return line

    def type(self, command, lines=0):
        """What a command prints; it must succeed. For a job, waits for so many lines."""
        self.shell.stdin.write(f"{{ {command}\n}} </dev/null; echo {self.END}$?\n".encode())
        output, status = "", None
        while status is None or output.count("\n") < lines:
            text, ended, rest = self._line().partition(self.END)
            output += text
            status = int(rest) if ended else status
        assert status == 0, f"$ {command}\n{output}"
        return output

    def save(self, name, text):
        path = self.folder() / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        self.saved.append(path)

    def folder(self):
        return ROOT / self.type("pwd").rstrip("\n")

    def change(self, diff):
        old, new = ("".join(line[1:] for line in diff.splitlines(True) if line[0] != other)
                    for other in "+-")
        [path] = {path for path in self.saved if old in path.read_text()}
        path.write_text(path.read_text().replace(old, new))

    def converse(self, text):
        for command, printed in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
            output = self.type(command, printed.count("\n") if command.endswith("&") else 0)
            assert re.fullmatch(pattern(printed), output), \
                f"$ {command}\n{output}\nThe page says:\n{printed}"

    def follow(self, page):
        for language, text in blocks(page):
            if language == "console":
                self.converse(text)
            elif language == "diff":
                self.change(text)
            elif name := re.match(r"# (\S+\.\w+)\n", text):
                self.save(name[1], text)

    def close(self):
        os.killpg(self.shell.pid, signal.SIGKILL)
        self.shell.communicate()


@pytest.fixture
def reader(cohil, prefix):
    """In an empty folder, with nothing of cohil but what is installed."""
    (cohil.runtime / "python3").symlink_to(sys.executable)
    person = Reader(cohil.folder, {
        "PATH": f"{prefix}/bin:{cohil.runtime}:/usr/bin:/bin", "XDG_RUNTIME_DIR": cohil.runtime,
        "PYTHONPATH": next(prefix.glob("lib/python*/dist-packages")), "HOME": cohil.folder})
    yield person
    person.close()
