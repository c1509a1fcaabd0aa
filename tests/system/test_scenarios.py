"""cohil test: its output, exit statuses and files."""

import csv
import json
import os
import pty
import re
import signal
import xml.etree.ElementTree as xml

import pytest

from browser import Page, start_chromium
from harness import PATIENCE, ROOT

BENCH = {"nodes": {"boom": {"device": "ax021901", "id": 10}}}
HOSTILE = """</script><img src=x onerror="document.title='broken'"> & ]]> <!-- \x1b[2J Ω"""
SHOWN = HOSTILE.replace("\x1b", "\ufffd")
SHIPPED = sorted((ROOT / "scenarios").glob("*.yaml"))


def scenario(cohil, file, *steps, bench=BENCH, **keys):
    """Writes a scenario whose step number n, from 1, is on line n + 1."""
    heading = json.dumps({"version": 1, "bench": bench, **keys}, ensure_ascii=False)
    lines = ",\n".join(json.dumps(step, ensure_ascii=False) for step in steps)
    return cohil.write(file, f'{heading[:-1]}, "steps": [\n{lines}]}}\n')


def passing(cohil, file, **keys):
    return scenario(cohil, file, {"wait": "10 ms"}, **keys)


def failing(cohil, file, **keys):
    return scenario(cohil, file, {"write": {"boom.2330.01": 250}}, {"wait": "99 ms"},
                    {"expect": {"boom.2330.01": "above 300"}}, **keys)


def test_a_failure_says_where_what_when_and_after_which_frames(cohil):
    failing(cohil, "a.yaml", name="Ramps")
    done = cohil.run("test", "a.yaml")
    assert done.returncode == 1
    assert done.stdout.splitlines()[:4] == [
        "FAIL a.yaml: Ramps (0.100 s)",
        "a.yaml:4:13: failed at 0.100 s",
        "  expected: boom.2330.01 is above 300",
        "  actual:   250"]
    assert re.search(r"0\.001 s  can0  60A#2B302301FA000000  "
                     r"boom: write 2330.01 AO Ramp Up.* = 250",
                     done.stdout)
    assert done.stdout.endswith("\n0 passed, 1 failed\n")


def test_folders_are_walked_in_order(cohil):
    (cohil.folder / "all/b").mkdir(parents=True)
    for name in "c.yml", "b/z.yaml", "a.yaml", "b/a.YAML":
        passing(cohil, f"all/{name}")
    cohil.write("all/notes.txt", "no scenario")
    cohil.write("all/.#a.yaml", "an editor's lock")
    done = cohil.run("test", "all/")
    assert done.returncode == 0
    assert re.findall(r"PASS (\S+)", done.stdout) == [
        "all/a.yaml", "all/b/a.YAML", "all/b/z.yaml", "all/c.yml"]
    assert done.stdout.endswith("\n4 passed, 0 failed\n")


def test_a_bad_file_runs_no_step_and_stops_no_other(cohil):
    scenario(cohil, "a.yaml", {"nmt": "start"}, {"wait": 5})
    passing(cohil, "b.yaml")
    done = cohil.run("test", "a.yaml", "b.yaml", "--log", "log", "--junit", "junit.xml")
    assert done.returncode == 2
    assert "a.yaml:3:10:" in done.stderr
    assert done.stdout.endswith("\n1 passed, 1 failed\n")
    assert "000#" not in (cohil.folder / "log").read_text()
    assert "a.yaml:3:10:" in xml.parse(cohil.folder / "junit.xml").find(".//error").get("message")


@pytest.mark.parametrize("arguments, complaint", [
    ([], "name a scenario"),
    (["missing.yaml"], "missing.yaml"),
    (["empty"], "no scenario in this folder"),
    ([ROOT / "configs/boom.yaml"], "this is a bench file"),
    (["a.yaml", "--seed", "x"], "--seed"),
    (["a.yaml", "--junit"], "--junit needs a value"),
    (["a.yaml", "--frob"], "unknown option '--frob'"),
    (["--junit", "a.yaml", "a.yaml"], "written over"),
    (["a.yaml", "a.yaml", "--csv", "x.csv"], "one scenario"),
    (["a.yaml", "--report", "nowhere/x.html"], "cannot write nowhere/x.html"),
])
def test_bad_usage(cohil, arguments, complaint):
    (cohil.folder / "empty").mkdir()
    passing(cohil, "a.yaml")
    done = cohil.run("test", *arguments)
    assert (done.returncode, complaint in done.stderr) == (2, True), done.stderr


def test_a_full_disk_is_a_failure(cohil):
    done = cohil.run("test", passing(cohil, "a.yaml"), "--junit", "/dev/full")
    assert done.returncode == 1
    assert "cannot write /dev/full" in done.stderr


def log_of(cohil, path, *options):
    done = cohil.run("test", path, "--log", "log", *options)
    assert done.returncode == 0, done.stdout + done.stderr
    return (cohil.folder / "log").read_text()


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_a_shipped_scenario_repeats_exactly(cohil, path):
    first = log_of(cohil, path, "--seed", 7)
    assert len(first.splitlines()) > 10
    assert log_of(cohil, path, "--seed", 7) == first


def test_the_seed_decides_the_luck(cohil):
    path = scenario(cohil, "a.yaml", {"write": {"boom.1017": 10}},
                    {"fault": {"boom": {"kind": "no-heartbeat", "probability": "50 %"}}},
                    {"wait": "1 s"}, seed=5)
    assert log_of(cohil, path) == log_of(cohil, path, "--seed", 5)
    assert log_of(cohil, path) != log_of(cohil, path, "--seed", 6)


MACHINE_LOG = """\
(1700000000.500000) vcan0 000#010A
(1700000000.520000) vcan0 60A#4000100000000000
(1700000000.520300) vcan0 58A#4300100000000000
(1700000000.750000) vcan0 080#
"""


@pytest.mark.parametrize("options, frames", [
    ({}, [(1, "000#010A"), (21, "60A#4000100000000000"), (21, "58A#4300100094011FE0"),
          (251, "080#")]),
    ({"except": ["000#*", "6..#*"]}, [(251, "080#")]),
    ({"only": "58A#*"}, [(21, "58A#4300100000000000")]),
])
def test_replay_plays_the_masters_part_in_time(cohil, options, frames):
    cohil.write("machine.log", MACHINE_LOG)
    log = log_of(cohil, scenario(cohil, "a.yaml", {"replay": "machine.log", **options}))
    played = [(round(float(time) * 1000), frame)
              for time, frame in re.findall(r"\((\S+)\) can0 ((?![123]8A|70A)\S+)", log)]
    assert played == frames


def test_csv_has_the_recorded_signals(cohil):
    path = scenario(cohil, "a.yaml", {"set": {"boom.in1": "1 V"}}, {"wait": "9 ms"},
                    {"nmt": "start"}, {"ramp": {"boom.in1": "3 V"}, "over": "20 ms"},
                    record={"signals": ["boom.in1", "boom.state", "boom.2330.01"],
                            "every": "10 ms"})
    assert cohil.run("test", path, "--csv", "out.csv").returncode == 0
    assert (cohil.folder / "out.csv").read_text().splitlines() == [
        "time [s],boom.in1.voltage [V],boom.state,boom.2330.01",
        "0.010,1,operational,1000", "0.020,2,operational,1000", "0.030,3,operational,1000"]


def test_a_name_in_csv_is_no_formula(cohil):
    path = passing(cohil, "a.yaml", record="-1.state",
                   bench={"nodes": {"-1": {"device": "ax021901", "id": 1}}})
    done = cohil.run("test", path, "--csv", "out.csv")
    assert done.returncode == 0, done.stderr
    with open(cohil.folder / "out.csv") as file:
        assert next(csv.reader(file)) == ["time [s]", "'-1.state"]


def test_junit_keeps_text_as_text(cohil):
    failing(cohil, "a<&>.yaml", name=HOSTILE)
    passing(cohil, "b.yaml")
    done = cohil.run("test", "a<&>.yaml", "b.yaml", "--junit", "junit.xml")
    suite = xml.parse(cohil.folder / "junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == ("2", "1", "0")
    assert [case.get("name") for case in suite] == [SHOWN, "b.yaml"]
    assert "a<&>.yaml:4:13: failed" in suite[0].find("failure").text
    assert len(suite[1]) == 0
    assert "\x1b" not in done.stdout


@pytest.fixture
def page(tmp_path):
    with start_chromium(tmp_path / "profile") as chromium:
        opened = Page(chromium)
        opened.resize(1366, 768)
        yield opened
        assert opened.complaints() == []


def test_the_report_draws_its_plots_alone_and_keeps_text_as_text(cohil, page):
    path = scenario(cohil, "a.yaml", {"name": HOSTILE, "nmt": "start"},
                    {"ramp": {"boom.in1": "4 V", "boom.in2": "2 V"}, "over": "10 s"},
                    {"expect": {"boom.state": "stopped"}}, name=HOSTILE, description=HOSTILE)
    assert cohil.run("test", path, "--report", "report.html").returncode == 1
    page.driver.get((cohil.folder / "report.html").as_uri())
    assert page.texts("summary span, details > p, td em") == [SHOWN] * 3
    assert page.texts("[src], [href], [onerror]") == []
    assert page.texts("figcaption") == ["boom.stateexpectedfailed at 10.001 s",
                                        "boom.in1.voltageboom.in2.voltage"]
    assert {"2 V", "operational"} <= set(page.texts(".dygraph-axis-label-y"))


def test_the_report_plots_in_the_units_that_people_use(cohil, page):
    done = cohil.run("test", ROOT / "scenarios/joystick-boom.yaml", "--report", "report.html")
    assert done.returncode == 0, done.stdout
    page.driver.get((cohil.folder / "report.html").as_uri())
    # The bench's stroke, and its valve's full flow and current.
    assert {"800 mm", "40 L/min", "-40 L/min", "1.5 A"} <= set(page.texts(".dygraph-axis-label-y"))


def test_a_long_run_shows_progress_and_can_be_interrupted(cohil):
    path = scenario(cohil, "a.yaml", {"wait": "4320000 s"})
    screen, terminal = pty.openpty()
    with cohil.spawn("test", path, "--junit", "junit.xml", stderr=terminal) as process:
        os.close(terminal)
        progress = os.read(screen, 200)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 1
    os.close(screen)
    assert b"of 4320000 s simulated" in progress
    assert "interrupted" in xml.parse(cohil.folder / "junit.xml").find(".//failure").text


def test_the_manuals_example_passes(cohil):
    example = (ROOT / "docs/scenarios.md").read_text().split("```yaml\n")[1].split("```")[0]
    path = cohil.write("a.yaml", example.replace("../configs", str(ROOT / "configs")))
    done = cohil.run("test", path)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_failure_leads_with_its_causes(cohil):
    path = scenario(cohil, "a.yaml", {"nmt": "start"}, {"fault": {"boom.in1": "open"}},
                    {"wait": "5 s"}, {"expect": {"spool.flow": "above 39 L/min"}},
                    bench=str(ROOT / "configs/boom.yaml"))
    causes = cohil.run("test", path).stdout.split("last frames:")[0]
    assert re.search(r"because:  boom.out1.current is .*Analog Input 1, which is in error", causes)
    assert "error:    boom has F001h input below its span" in causes
    assert re.search(r"state   boom: pre-operational -> operational\n.*fault: {boom.in1: open}\n"
                     r"(.*\n)*.*emcy    boom: EMCY F001h input below its span, channel 1,", causes)


# How many pixels of the first plot are green, and how many red, above and below its middle.
COUNT_PIXELS = """
const canvas = document.querySelector("figure canvas");
const half = Math.floor(canvas.height / 2);
return [0, half].map(top => {
  const data = canvas.getContext("2d").getImageData(0, top, canvas.width, half).data;
  let green = 0, red = 0;
  for (let i = 0; i < data.length; i += 4) {
    green += data[i + 1] > data[i] + 40 && data[i + 1] > data[i + 2] + 20;
    red += data[i] > 200 && data[i + 1] < 100 && data[i + 3] > 250;
  }
  return {green, red};
});
"""


def test_the_report_draws_the_expected_band_and_the_moment_of_failure(cohil, page):
    path = scenario(cohil, "a.yaml", {"nmt": "start"}, {"set": {"boom.in1": "1 V"}},
                    {"expect": {"boom.in1": "4 V +- 0.5 V"}, "within": "2 s"}, record="boom.state")
    assert cohil.run("test", path, "--report", "report.html").returncode == 1
    page.driver.get((cohil.folder / "report.html").as_uri())
    assert page.texts("figcaption")[0] == "boom.in1.voltageexpectedfailed at 2.001 s"
    upper, lower = page.driver.execute_script(COUNT_PIXELS)
    assert upper["green"] > 1000 and lower["green"] == 0
    assert upper["red"] > 20 and lower["red"] > 20
    assert "boom: pre-operational -> operational" in page.texts(".timeline code")
    assert {"changes", "frames"} <= set(page.texts(".dygraph-axis-label-y"))
