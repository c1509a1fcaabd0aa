"""`cohil test` with the user's program, and the results of `run` and `exec`."""

import csv
import os
import signal
import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest
import yaml

from harness import COHIL, PATIENCE, ROOT, wait_until

EXAMPLE = ROOT / "docs/examples/plc"
PLCS = {"c": [ROOT / "build/programs/plc"], "python": [sys.executable, "-S", EXAMPLE / "plc.py"]}
BENCH = {"nodes": {"io": {"device": "generic-io", "id": 5}}}


def scenario(cohil, name, program, *steps):
    content = {"version": 1, "bench": BENCH, "steps": list(steps)}
    (cohil.folder / name).parent.mkdir(exist_ok=True)
    if program:
        content["program"] = program
    return cohil.write(name, yaml.safe_dump(content))


def is_alive(pid):
    return os.path.exists(f"/proc/{pid}")


@pytest.mark.parametrize("language", PLCS)
def test_the_examples_pass_with_the_same_frames_alone_and_side_by_side(cohil, language):
    runs = [cohil.run("test", EXAMPLE / "tests", "-j", jobs, "--log", f"{jobs}.log", "--",
                      *PLCS[language]) for jobs in (1, 4)]
    assert runs[0].stdout.endswith("4 passed, 0 failed\n"), runs[0].stdout + runs[0].stderr
    assert runs[0].stdout == runs[1].stdout
    logs = [(cohil.folder / f"{jobs}.log").read_text() for jobs in (1, 4)]
    assert "20A#DC05" in logs[0] and logs[0] == logs[1]


def test_a_bug_planted_in_the_example_fails_with_a_report_that_shows_it(cohil):
    source = (EXAMPLE / "plc.py").read_text()
    cohil.write("plc.py", source.replace("min(inputs) < LOWEST_MV", "max(inputs) < LOWEST_MV"))
    done = cohil.run("test", EXAMPLE / "tests/broken-wire.yaml", "--report", "report.html", "--",
                     sys.executable, "-S", "plc.py")
    assert done.returncode == 1
    for text in (done.stdout, (cohil.folder / "report.html").read_text()):
        assert "raise is below 5 mA" in text and "raising" in text
        assert "a wire is broken" not in text


@pytest.mark.parametrize("clock", ["virtual", "real"])
@pytest.mark.parametrize("ending, said", [("exit 3", "exited with status 3"),
                                          ("kill -SEGV $$", "was killed by SIGSEGV")])
def test_a_bad_end_fails_the_scenario_with_the_last_lines(cohil, clock, ending, said):
    path = scenario(cohil, "a.yaml", f"echo fine; printf 'no newline' >&2; {ending}",
                    {"wait": "60 s"})
    done = cohil.run("test", path, "--clock", clock, "--junit", "junit.xml")
    assert done.returncode == 1
    assert said in done.stdout and "fine" in done.stdout and "no newline" in done.stdout
    assert said in ET.tostring(ET.parse(cohil.folder / "junit.xml").find(".//failure")).decode()


def test_a_program_that_ends_well_leaves_the_verdict_to_the_steps(cohil):
    started = {"expect": {"io.state": "operational"}, "within": "3 s", "for": "5 s"}
    good = scenario(cohil, "good.yaml", "sleep 2; cansend can0 000#0105", started)
    late = scenario(cohil, "late.yaml", "sleep 4; cansend can0 000#0105", started)
    verdicts = [line.split()[0] for line in cohil.run("test", good, late).stdout.splitlines()
                if line[:4] in ("PASS", "FAIL")]
    assert verdicts == ["PASS", "FAIL"]


def test_a_crash_on_the_way_out_fails_too(cohil):
    path = scenario(cohil, "a.yaml", "trap 'kill -ABRT $$' TERM; sleep 100 & wait", {"wait": "1 s"})
    done = cohil.run("test", path)
    assert done.returncode == 1 and "was killed by SIGABRT" in done.stdout


@pytest.mark.parametrize("clock", ["virtual", "real"])
@pytest.mark.parametrize("ending, said", [("exit 7", "exited with status 7"),
                                          ("kill -SEGV $$", "was killed by SIGSEGV")])
def test_a_program_that_has_gone_into_the_background_can_still_fail(cohil, clock, ending, said):
    program = f"sh -c 'while kill -0 $0; do sleep 0.01; done; {ending}' $$ &"
    done = cohil.run("test", scenario(cohil, "a.yaml", program, {"wait": "60 s"}), "--clock", clock)
    assert done.returncode == 1 and f"in the background, which {said}" in done.stdout


def test_a_helper_in_the_background_may_end_as_it_likes(cohil):
    program = "( (sleep 0.1; exit 7) & ); sleep 5"
    assert cohil.run("test", scenario(cohil, "a.yaml", program, {"wait": "1 s"})).returncode == 0


def test_a_missing_program_fails_its_scenario(cohil):
    done = cohil.run("test", scenario(cohil, "a.yaml", ["./absent"], {"nmt": "start"}))
    assert done.returncode == 1 and "./absent cannot be run: No such file" in done.stdout


def test_output_is_on_the_benchs_time_axis_though_the_program_never_flushes(cohil):
    program = [sys.executable, "-S", "-c",
               "import time; time.sleep(1.5); print('x'); time.sleep(9)"]
    done = cohil.run("test", scenario(cohil, "a.yaml", program, {"wait": "2 s"}), "--trace")
    times = [line.split()[0] for line in done.stdout.splitlines() if line.endswith(" x")]
    assert times == ["1.501"]


def test_a_program_runs_in_its_scenarios_folder_and_a_command_in_ours(cohil):
    path = scenario(cohil, "sub/a.yaml", "touch own", {"wait": "1 ms"})
    assert cohil.run("test", path).returncode == 0
    assert cohil.run("test", path, "--", "touch", "given").returncode == 0
    made = {str(each.relative_to(cohil.folder)) for each in cohil.folder.rglob("*")}
    assert made == {"sub", "sub/a.yaml", "sub/own", "given"}


def test_only_test_starts_a_program(cohil):
    path = scenario(cohil, "a.yaml", "touch started", {"wait": "20 ms"})
    assert cohil.run("check", path).returncode == 0
    assert "started only by `cohil test`" in cohil.run("run", "--scenario", path).stderr
    assert not (cohil.folder / "started").exists()


def test_steps_pause_kill_and_restart_all_of_the_program(cohil):
    def beats(count):
        return {"expect": {"frame": "701#05"}, "count": count, "for": "1 s"}

    path = scenario(cohil, "a.yaml", "while sleep 0.1; do cansend can0 701#05; done & wait",
                    {"wait": "50 ms"}, beats(10), {"program": "pause"}, beats(0),
                    {"program": "resume"}, {"wait": "50 ms"}, beats(10), {"program": "kill"},
                    beats(0), {"program": "restart"}, {"wait": "50 ms"}, beats(10))
    done = cohil.run("test", path)
    assert done.returncode == 0, done.stdout + done.stderr


STUBBORN = ("setsid sh -c 'trap \"\" TERM; echo $$ >new; mv new pid; while :; do sleep 1; done' "
            "& wait")


def test_nothing_outlives_the_test(cohil):
    assert cohil.run("test", scenario(cohil, "a.yaml", STUBBORN, {"wait": "2 s"})).returncode == 0
    assert not is_alive((cohil.folder / "pid").read_text().strip())


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlives_a_test_that_is_cut_short(cohil, how):
    with cohil.spawn("test", scenario(cohil, "a.yaml", STUBBORN, {"wait": "10 d"})) as process:
        wait_until((cohil.folder / "pid").exists)
        process.send_signal(how)
        assert process.wait(PATIENCE) != 0
        assert ("interrupted" in process.stdout.read()) == (how == signal.SIGINT)
    wait_until(lambda: not is_alive((cohil.folder / "pid").read_text().strip()))


def test_side_by_side_gives_the_same_results_in_the_same_order(cohil):
    scenario(cohil, "t/a.yaml", None, {"wait": "200 s"})
    scenario(cohil, "t/b.yaml", None, {"expect": {"io.state": "stopped"}})
    scenario(cohil, "t/c.yaml", None, {"wiat": "1 s"})
    scenario(cohil, "t/d.yaml", "exit 0", {"wait": "1 ms"})
    results = []
    for jobs in (1, 3):
        done = cohil.run("test", "t", "-j", jobs, "--junit", "junit.xml", "--log", "log")
        cases = ET.parse(cohil.folder / "junit.xml").iter("testcase")
        results.append((done.returncode, done.stdout, done.stderr,
                        (cohil.folder / "log").read_text(),
                        [(case.get("name"), [part.tag for part in case]) for case in cases]))
    assert results[0] == results[1]
    assert results[0][0] == 2 and results[0][1].endswith("2 passed, 2 failed\n")


def test_scenarios_after_the_end_of_the_options_are_still_scenarios(cohil):
    scenario(cohil, "t/a.yaml", None, {"wait": "1 ms"})
    assert cohil.run("test", "--seed", 1, "--", "t").stdout.endswith("1 passed, 0 failed\n")
    assert cohil.run("test", "t", "--", "t/a.yaml").stdout.endswith("2 passed, 0 failed\n")


def test_exec_reports_without_a_scenario_and_passes_the_output_on(cohil):
    done = cohil.run("exec", EXAMPLE / "bench.yaml", "--clock", "virtual", "--junit", "junit.xml",
                     "--report", "report.html", "--csv", "signals.csv", "--", "sh", "-c",
                     f"sleep 1; {COHIL} ctl set lever 4V; echo '<moved>'; sleep 1; exit 7")
    assert (done.returncode, done.stdout) == (7, "<moved>\n")
    assert "exited with status 7" in (cohil.folder / "junit.xml").read_text()
    assert "&lt;moved&gt;" in (cohil.folder / "report.html").read_text()
    with open(cohil.folder / "signals.csv") as file:
        rows = list(csv.DictReader(file))
    lever = next(name for name in rows[0] if name.startswith("lever"))
    assert {row[lever] for row in rows if float(row["time [s]"]) <= 1.001} == {"2.5"}
    assert {row[lever] for row in rows if float(row["time [s]"]) > 1.001} == {"4"}


def test_run_reports_its_scenario(cohil):
    path = scenario(cohil, "a.yaml", None, {"expect": {"io.state": "stopped"}, "within": "5 ms"})
    done = cohil.run("run", "--scenario", path, "--junit", "junit.xml", "--csv", "state.csv")
    assert done.returncode == 1
    assert len(ET.parse(cohil.folder / "junit.xml").findall(".//failure")) == 1
    assert "0.003,pre-operational" in (cohil.folder / "state.csv").read_text()


def test_each_reset_begins_a_new_result(cohil):
    daemon = cohil.start(EXAMPLE / "bench.yaml", "--clock", "step", "--junit", "junit.xml")
    daemon.control.step(10)
    daemon.control.call("reset")
    assert daemon.stop() == 0
    assert len(ET.parse(cohil.folder / "junit.xml").findall(".//testcase")) == 2


def test_a_stepped_scenario_says_why_it_stands_still(cohil):
    path = scenario(cohil, "a.yaml", None, {"wait": "1 s"})
    with cohil.spawn("exec", "--clock", "step", "--scenario", path, "--", "sleep", PATIENCE,
                     stderr=subprocess.PIPE) as process:
        said = process.stderr.readline()
        process.terminate()
    assert "--clock virtual" in said
