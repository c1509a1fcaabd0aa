"""The front panel, in Chromium."""

import csv
import itertools
import json
import re
import subprocess

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from browser import Page, start_chromium
from harness import ROOT, sdo_write, wait_until

BENCH = """
version: 1
nodes:
  boom:
    device: ax021901
    id: 10
    pins: {in1: 2.5 V, in2: 1 V, in3: 1 V, in4: 1 V, in5: 1 V, in6: 1 V, in7: 10 Hz}
models:
  lift: {cylinder: {flow: 0 L/min, bore: 63 mm, stroke: 800 mm}}
"""
MACHINE = """
version: 1
names: {lever: boom.in4, coil: boom.out2.current}
nodes:
  boom:
    device: ax021901
    id: 10
    pins:
      in4: {from: knob.value}
      in6: {from: lift.position, map: {0 mm: 0.5 V, 800 mm: 4.5 V}}
    drive:
      2330.01: {from: knob.value, map: {0 V: 0, 5 V: 500}}
models:
  knob: 2 V
  spool: {valve: {a: coil, threshold: 300 mA, full: 1500 mA, flow: 50 L/min}}
  lift: {cylinder: {flow: spool.flow, bore: 63 mm, stroke: 800 mm, initial: 200 mm}}
"""
IN1 = "[data-signal='boom.in1']"
OUT1 = "[data-signal='boom.out1']"
RAMP = "[data-object='2330.01']"


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    driver = start_chromium(tmp_path_factory.mktemp("profile"))
    yield driver
    driver.quit()


@pytest.fixture
def page(chromium, cohil):
    """It is closed before the daemons end, and must have had no error."""
    opened = Page(chromium)
    opened.resize(1366, 768)
    yield opened
    chromium.execute_script("try { localStorage.clear(); } catch (blank) {}")
    chromium.get("about:blank")
    assert opened.complaints() == []


def open_bench(cohil, page, *arguments, bench=BENCH):
    daemon = cohil.start(cohil.write("bench.yaml", bench), "--http", 0, *arguments)
    if "step" in arguments:
        daemon.control.step(1)
    page.open(daemon.ready["panel"])
    return daemon


def plot_only(page, signal):
    page.find(".channel")
    page.run("document.querySelectorAll('.channel button').forEach(each => each.click())")
    page.expect_none(".channel")
    page.type("#scope-signal", signal, Keys.ENTER)


def wires(page):
    return set(page.run("""return [...document.querySelectorAll(".wires path")]
        .map(each => `${each.dataset.from} > ${each.dataset.to}`)"""))


def box_places(page):
    return page.run("""return Object.fromEntries([...document.querySelectorAll(".box")]
        .map(each => [each.dataset.box, each.getBoundingClientRect().toJSON()]))""")


def save_scope(page, folder):
    """The rows of the CSV file."""
    path = folder / "cohil-scope.csv"
    path.unlink(missing_ok=True)
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(folder)})
    page.press("Save as CSV")
    wait_until(lambda: path.exists() and path.stat().st_size > 0)
    return list(csv.reader(path.read_text().splitlines()))


def test_moving_a_slider_changes_the_tpdo(cohil, page):
    control = open_bench(cohil, page).control
    page.find("#start-all").click()
    page.expect("#trace-cycles code", "18A#C409")  # 2500 mV

    slider = page.find(f"{IN1} [type=range]")
    ActionChains(page.driver, duration=0).drag_and_drop_by_offset(slider, 30, 0).perform()
    wait_until(lambda: control.get("boom.in1") > 3)
    slider.send_keys(Keys.END, *[Keys.LEFT] * 100)  # 5 V, less 100 steps of 10 mV
    page.expect(f"{IN1} .value", "4.000 V")
    page.expect("#trace-cycles code", "18A#A00F")
    control.call("subscribe", frames="18A#*")
    assert control.notification()["params"]["frame"] == "18A#A00FE803E803E803"


def test_breaking_a_wire_brings_the_emcy(cohil, page):
    control = open_bench(cohil, page).control
    control.call("subscribe", frames="08A#*")
    page.find("#start-all").click()
    place = page.find(f"{IN1} .cut").location
    page.press("Break the wire of boom.in1")
    page.expect(f"{IN1}.faulty .fault-tag", "open")
    page.expect("#trace-log .alarming", "08A#01F0010140")
    page.expect("#trace-log .alarming", "boom: EMCY F001h input below its span")
    page.expect(".errors li", "in1: input below its span")
    page.find(f"{IN1}.in-error")
    assert page.find(f"{IN1} .cut").location == place, "a second click must mend the same wire"
    assert control.notification()["params"]["frame"].startswith("08A#01F0010140")

    page.find(f"{IN1} .fault-tag").click()
    page.expect_none(".fault-tag, .errors li")
    page.expect("#trace-log code", "08A#0000")


def test_a_fault_with_fields_is_chosen_from_a_dialog(cohil, page):
    control = open_bench(cohil, page).control
    page.press("Faults for boom")
    page.find("#fault-kinds [aria-label=SDO] [value='sdo-delay']").click()
    page.type("#fault-form [name=delay]", "50", Keys.ENTER)
    page.expect("#fault-problem", "unit")
    page.type("#fault-form [name=delay]", "50 ms", Keys.ENTER)
    page.expect(".node header .fault-tag", "sdo-delay")
    assert control.call("faults") == [{"target": "boom", "kind": "sdo-delay"}]


def test_a_card_follows_power_state_and_modes(cohil, page):
    control = open_bench(cohil, page).control
    page.expect(f"{OUT1} .why", "not operational")
    page.find("#start-all").click()
    page.expect(f"{OUT1} .why", "following its control input")
    page.expect("[data-signal='lift.position'] .value", "mm")

    for level, state in (("off", 1), ("on", 0)):  # with its pull-up, the input is active low
        page.find(f"[data-signal='boom.in8'] [value={level}]").click()
        page.find(f"[data-signal='boom.in8'] [value={level}][aria-pressed=true]")
        wait_until(lambda: control.get("boom.6020.08") == state)
    control.set("boom.6110.01", 50)
    page.expect(f"{IN1} .value", "mA")
    page.type(f"{IN1} .value", "12 mA", Keys.ENTER)
    wait_until(lambda: control.get("boom.7100.01") == 12000)

    page.press("Power of boom")
    page.find(".node[data-state=off] [role=switch][aria-checked=false]")
    assert control.get("boom.state") == "off"


def test_a_ports_slider_has_a_range_that_suits_it(cohil, page):
    control = open_bench(cohil, page, bench=MACHINE + "  battery: 48 V\n").control
    assert page.find("[data-box=battery] [type=range]").get_property("value") == "48"
    page.find("[data-box=knob] [type=range]").send_keys(Keys.END)
    wait_until(lambda: control.get("lever") == 5)  # the range of the input that it feeds
    page.find("[data-box=lift] .title").click()
    page.find("#inspector [data-signal='lift.position'] [type=range]").send_keys(Keys.END)
    wait_until(lambda: control.get("lift.position") == 0.8)


@pytest.mark.parametrize("width", [1440, 400])
def test_the_crane_opens_as_a_diagram(cohil, page, width):
    page.resize(width, 900)
    page.open(cohil.start(ROOT / "configs/crane.yaml", "--http", 0).ready["panel"])
    page.expect("[data-box=moment] .value", "27.19 kNm")  # 800 kg * 9.81 m/s2 * 4 m * cos 30 deg
    assert {"lift-lever > valves", "valves > raise", "raise > lift-valve", "lift-valve > lift",
            "pump > lift", "pump > tele", "moment > valves", "stop > valves"} <= wires(page)
    places = box_places(page)
    chain = "lift-lever valves raise lift-valve lift angle reach moment".split()
    assert all(places[a]["bottom"] < places[b]["top"] for a, b in zip(chain, chain[1:]))
    for a, b in itertools.permutations(places.values(), 2):
        assert not (a["left"] <= b["left"] < a["right"] and a["top"] <= b["top"] < a["bottom"])
    assert all(0 <= each["left"] and each["right"] <= width for each in places.values())
    page.expect("[data-channel=lift-lever] b", "2.500 V")

    page.find("[data-box=stop] [value=on]").click()
    page.find("[data-box=valves] [data-state=off]")


def test_what_has_a_source_is_forced_and_not_cut(cohil, page):
    control = open_bench(cohil, page, bench=MACHINE).control
    page.show("cards")
    page.find(".outputs .name")
    assert page.texts(".inputs .name")[:3] == ["leverin4", "in6", "in1"], "wired pins come first"
    assert page.texts(".outputs .name")[0] == "coilout2"
    page.find("[data-signal=lever] [type=range]").send_keys(Keys.END)
    page.expect("#notice", "lever is forced")
    page.find("[data-signal=lever].forced .force-tag")
    control.set("knob.value", "3 V")
    assert control.get("lever") == 5

    page.show("dictionary")
    page.type("#dictionary-query", "2330.01")
    page.type(f"{RAMP} input", "7", Keys.ENTER)
    page.find(f"{RAMP} .force-tag").click()
    wait_until(lambda: control.get("boom.2330.01") == 300)

    page.show("machine")
    page.find("[data-box=lever].forced")
    page.find("#overrides [aria-label='Release lever']").click()
    page.expect_none(".box.forced, #overrides *")
    assert control.get("lever") == 3


def test_a_model_is_forced_and_faulted_from_the_diagram(cohil, page):
    control = open_bench(cohil, page, bench=MACHINE).control
    page.find("[data-box=lift] .title").click()
    page.press("Faults for lift.position")
    page.find("#fault-kinds [value=offset]").click()
    page.type("#fault-form [name=by]", "100 mm", Keys.ENTER)
    page.expect("[data-box=lift].faulty .faulty .value", "300.0 mm")
    page.expect(".wires .faulty", "lift.position → boom.in6")

    page.press("Force lift.speed")
    page.type("#inspector .forced input.value", "5 mm/s", Keys.ENTER)
    wait_until(lambda: control.get("lift.speed") == 0.005)

    control.call("fault", target="coil", kind="open")
    page.find("[data-box=coil].faulty")
    page.expect("#overrides", "coil: open")
    control.set("boom.in1", {"from": "knob.value"})
    wait_until(lambda: "knob > boom" in wires(page) and page.texts("[data-path='boom.in1']"))


def test_a_drive_shows_its_state_and_position(cohil, page):
    bench = (ROOT / "configs/generic-drive.yaml").read_text()
    control = open_bench(cohil, page, "--clock", "step", bench=bench).control
    control.step(1000)
    page.expect("[data-box=axis] .shaft", "switch on disabled")
    for index, value in (("6060", 1), ("607A", 20000), ("6040", 6), ("6040", 15), ("6040", 31)):
        control.call("write", signal=f"axis.{index}", value=value)
    control.step(1000)
    page.expect("[data-box=axis] .shaft", "operation enabled")
    page.expect("[data-box=axis] .shaft .value", "20000")

    page.show("cards")
    page.expect("[data-quantity=position] b", "20000")
    page.expect("[data-signal='screw.shaft'] .value", "720.0 deg")  # 10000 counts a turn
    page.press("Faults for axis.motor")
    page.find("#fault-form .danger").click()
    page.expect("[data-signal='axis.motor'] .fault-tag", "blocked")


def test_a_node_from_an_eds_shows_its_mapped_objects(cohil, page):
    cohil.write("io.eds", cohil.run("eds", "generic-inclinometer").stdout)
    bench = "{version: 1, nodes: {level: {device: io.eds, id: 5}}}"
    control = open_bench(cohil, page, bench=bench).control
    control.set("level.6010", -250)
    page.expect("[data-signal='level.6010'] .value", "-250")
    page.expect("[data-signal='level.6010'] .name", "6010 · TPDO1")
    page.expect("[data-channel='level.6010'] b", "-250")
    control.set("level.1800.01", 0x80000000 | control.get("level.1800.01"))
    control.set("level.1A00.00", 0)
    page.expect_none("[data-signal='level.6010']")


def test_hundreds_of_models_are_searched(cohil, page):
    chain = "".join(f"  m{i + 1}: {{formula: m{i}.output + link.value}}\n" for i in range(399))
    bench = BENCH + "  link: 1 m\n  m0: {formula: 0 m}\n" + chain
    open_bench(cohil, page, "--clock", "step", bench=bench)
    page.expect("#diagram-note", "150 of 403")
    page.expect("[data-box=link]", "feeds 399 parts")
    page.type("#rack-query", "m333")
    wait_until(lambda: wires(page) == {"m332 > m333", "m333 > m334"})
    page.expect("[data-box=m333] .value", "333.0 m")


def test_the_virtual_clock_is_shown_as_such(cohil, page):
    """The program holds the clock after 2 s, by writing more than anybody reads."""
    with cohil.spawn("exec", cohil.write("bench.yaml", BENCH), "--clock", "virtual", "--http", 0,
                     "--", "sh", "-c", "sleep 2; exec yes", stderr=subprocess.PIPE) as process:
        page.open(re.search(r"panel=(\S+)", process.stderr.readline())[1])
        page.expect("#clock-name", "virtual time")
        page.expect("#clock", "2.00")
        page.expect("#pace", "waiting for the program")
        assert page.where("#lateness, #stepper", "!each.hidden") == []


def test_the_dictionary_is_searched_and_edited(cohil, page):
    control = open_bench(cohil, page).control
    page.press("Dictionary of boom")
    page.type("#dictionary-query", "ramp up")
    page.type(f"{RAMP} input", "250", Keys.ENTER)
    page.find(f"{RAMP}.differs")
    assert control.get("boom.2330.01") == 250

    page.type(f"{RAMP} input", "60001", Keys.ENTER)
    page.expect("#notice", "60000")
    assert control.get("boom.2330.01") == 250

    page.type("#dictionary-query", "6110.02")
    assert page.find("[data-object='6110.02'] select").size["width"] > 6 * max(
        map(len, page.texts("[data-object='6110.02'] option"))), "the menu is not clipped"
    Select(page.find("[data-object='6110.02'] select")).select_by_visible_text("50: current")
    wait_until(lambda: control.get("boom.6110.02") == 50)
    control.set("boom.6110.02", 40)

    page.type("#dictionary-query", Keys.DELETE)
    page.find("#dictionary-changed").click()
    control.set("boom.1017", 100)
    wait_until(lambda: page.texts("#entries th") == ["1017", "2330.01"])
    page.expect("[data-object='1017'] input", "100")
    page.press("Set boom.2330.01 to its default")
    page.expect_none(RAMP)
    assert control.get("boom.2330.01") == 1000


def test_the_trace_gives_reasons_and_is_filtered(cohil, page):
    open_bench(cohil, page)
    page.type("#trace-frame", "000#010A", Keys.ENTER)
    page.type("#trace-frame", sdo_write(0x7120, 1, 4600, 2), Keys.ENTER)
    page.expect("#trace-log .alarming", "7122.01")
    page.expect("#trace-cycles", "TPDO1")
    page.find("#trace-services [data-service=nmt]").click()
    wait_until(lambda: page.texts("#trace .words") == ["boom: NMT start"])
    page.expect("#buses", "can0")


def test_the_scope_keeps_a_pulse_of_one_millisecond(cohil, page, tmp_path):
    control = open_bench(cohil, page, "--clock", "step").control
    plot_only(page, "boom.in1")
    while page.texts(".channel b") != ["2.500 V"]:
        assert control.call("step", ms=1)["time_ms"] < 3000, "the scope does not record"
    control.step(3003)
    control.set("boom.in1", "9 V")
    control.step(1)
    control.set("boom.in1", "2.5 V")
    control.step(3000)

    page.expect(".dygraph-axis-label-y", "10 V")
    highest_ink = """const canvas = document.querySelector(".lane canvas");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const at = data.findIndex((red, i) =>
            i % 4 == 0 && data[i + 2] - red > 100 && data[i + 3] > 128);
        return at < 0 ? 1 : at / data.length"""
    wait_until(lambda: page.run(highest_ink) < 0.2, "the pulse to be drawn")
    heading, *rows = save_scope(page, tmp_path)
    assert heading == ["time [s]", "boom.in1 [V]", "boom.in1 min [V]", "boom.in1 max [V]"]
    assert [row[2:] for row in rows if row[3] != "2.5"] == [["2.5", "9"]]


def test_the_scope_is_paused_and_zoomed(cohil, page):
    control = open_bench(cohil, page).control
    plot_only(page, "boom.in1")
    page.expect(".channel b", "2.500 V")
    page.press("Pause the scope")
    control.set("boom.in1", "4 V")
    page.expect(f"{IN1} .value", "4.000 V")
    page.press("Zoom in")
    page.expect("#scope-span", "5 s")
    assert page.texts(".channel b") == ["2.500 V"]
    page.press("Pause the scope")
    page.expect(".channel b", "4.000 V")

    ActionChains(page.driver).drag_and_drop_by_offset(page.find(".plot > div"), 100, 0).perform()
    page.find("#scope-pause[aria-pressed=true]")
    number, unit = page.texts("#scope-span")[0].split()
    assert 0.8 < float(number) * {"s": 1, "ms": 1e-3}[unit] < 1.2  # 100 of some 500 pixels of 5 s
    page.type("#scope-signal", "boom.inn1", Keys.ENTER)
    page.expect("#notice", "did you mean")


def test_the_page_follows_a_restart_and_a_reload(cohil, page):
    first = open_bench(cohil, page)
    plot_only(page, "boom.in1")
    page.expect(".channel b", "2.500 V")
    assert first.stop() == 0
    page.expect("#connection", "reconnecting")

    path = cohil.write("bench.yaml", BENCH.replace("2.5 V", "3 V"))
    control = cohil.start(path, "--http", first.ready["http"]).control
    page.expect("#connection", "live")
    page.expect(".channel b", "3.000 V")
    page.expect(f"{IN1} .value", "3.000 V")
    page.find("#start-all").click()
    page.expect("#trace-cycles code", "18A#B80B")

    path.write_text(BENCH.replace("boom", "jib"))
    control.call("reload")
    page.expect("[data-signal='jib.in1'] .value", "2.500 V")
    page.expect("[data-channel='jib.in1'] b", "2.500 V")
    page.expect_none("[data-node=boom], [data-channel='boom.in1']")


def test_names_from_files_stay_text(cohil, page, tmp_path):
    hostile = '=<img src=x onerror="document.title=1"><script>document.title=2</script>'
    quoted = json.dumps(hostile)
    cohil.write("odd.yaml", f"""
version: 1
title: {quoted}
extends: ax021901
objects:
  5FF0: {{name: {quoted}, type: u8, unit: {quoted}, values: {{0: {quoted}, 1: other}}}}
  5FF1: {{name: Note, type: string, default: {quoted}}}
errors:
  input-low: {{text: {quoted}}}
""")
    control = open_bench(cohil, page, bench=BENCH.replace("ax021901", "odd.yaml")).control
    page.find("#start-all").click()
    page.press("Break the wire of boom.in1")
    page.expect(".errors li", hostile)
    control.send(sdo_write(0x5FF0, 0, 0, 1))
    page.expect("#trace-log [data-service=sdo]", hostile)
    assert page.find(".node .about").get_attribute("title") == hostile

    page.press("Dictionary of boom")
    page.type("#dictionary-query", "5FF")
    page.expect("[data-object='5FF0'] option", hostile)
    page.expect("[data-object='5FF1'] input", hostile)
    plot_only(page, "boom.5FF1")
    page.expect(".channel b", hostile)
    assert save_scope(page, tmp_path)[-1][1] == "'" + hostile
    assert page.texts("main img, body script") == [] and page.driver.title == "cohil"


def test_a_signals_name_stays_text(cohil, page):
    name = "a<img src=x onerror=alert(1)>"
    open_bench(cohil, page, bench=MACHINE.replace("lever:", json.dumps(name) + ":"))
    page.find(".signal-box .title").click()
    page.find("#inspector [type=range]").send_keys(Keys.END)
    for place in (".box b", ".wires title", "#inspector .name", "#overrides", ".channel"):
        page.expect(place, name)
    assert page.texts("main img, #notice img") == []


def test_127_nodes_by_keyboard(cohil, page):
    daemon = cohil.start("--node", "ax021901@1-127", "--http", 0, "--clock", "step")
    daemon.control.step(1)
    page.open(daemon.ready["panel"])
    assert len(page.texts("#map button")) == 127
    assert len(page.texts(".node:not(.unseen)")) <= 4, "only cards in view are fetched"

    page.find("#map button").send_keys(Keys.END, Keys.ENTER)
    page.find("[data-signal='n127.in1']")
    ActionChains(page.driver).send_keys(Keys.TAB, Keys.SPACE).perform()
    wait_until(lambda: daemon.control.get("n127.state") == "off")

    daemon.control.call("fault", target="n64.in2", kind="open")
    page.find("#rack-trouble").send_keys(Keys.SPACE)
    wait_until(lambda: page.texts(".node:not([hidden]) h3") == ["n64"])
    page.expect("[data-signal='n64.in2'] .fault-tag", "open")

    daemon.control.send("000#0140")
    daemon.control.step(3000)
    page.expect("[data-node=n64] .errors b", "in1, in2, in3, in4, in5, in6, in7: input below")


@pytest.mark.parametrize("width, height", [(1366, 768), (768, 1024), (400, 850)])
def test_everything_fits_the_window_and_has_a_name(cohil, page, width, height):
    page.resize(width, height)
    daemon = open_bench(cohil, page, bench=MACHINE)
    page.run("localStorage.scope = arguments[0].join('\\n')",
             ["lever", "coil", *(f"lift.{port}" for port in ("flow", "load", "speed", "pressure"))])
    page.open(daemon.ready["panel"])
    page.find("#time-axis span")
    assert page.where("#time-axis", """each.getBoundingClientRect().bottom >
        each.parentElement.getBoundingClientRect().bottom + 1""") == []
    for tab, content in (("machine", ".box"), ("trace", "#trace-log"), ("cards", ".card .row"),
                         ("dictionary", "#entries tr")):
        page.show(tab)
        page.find(content)
        assert page.where("html, main, section, .toolbar, .card, #diagram-scroller",
                          "each.scrollWidth > each.clientWidth") == []
    assert page.where("button:empty, button.icon, input, select",
                      "!each.ariaLabel && each.labels.length == 0") == []
    fetched = page.run("return performance.getEntriesByType('resource').map(each => each.name)")
    assert fetched and all(address.startswith(daemon.ready["panel"]) for address in fetched)


def test_the_token_is_given_once(cohil, page):
    token = "0123456789abcdef"
    daemon = cohil.start(cohil.write("bench.yaml", BENCH), "--http", 0,
                         "--http-token-file", cohil.write("token", token))
    page.driver.get(daemon.ready["panel"])
    page.expect("body", "needs its token")
    page.open(f"{daemon.ready['panel']}?token={token}")
    assert page.driver.current_url == daemon.ready["panel"]
    page.open(daemon.ready["panel"])
