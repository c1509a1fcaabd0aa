"""`behaviour` on dictionaries as makers write them: with gaps, odd types and no defaults."""

import pytest

TYPES = {"bool": 1, "i8": 2, "i16": 3, "i32": 4, "u8": 5, "u16": 6, "u32": 7, "string": 9,
         "i64": 0x15}


def entry(section, spec):
    kind, access, *default = spec.split()
    return (f"[{section}]\nParameterName=Entry {section}\nObjectType=7\nDataType={TYPES[kind]}\n"
            f"AccessType={access}\nPDOMapping=1\n"
            + "".join(f"DefaultValue={value}\n" for value in default))


def eds(objects, device_type=0, info=""):
    """An object is "TYPE ACCESS [DEFAULT]", or a list of such for an array."""
    text = f"[DeviceInfo]\nProductName=Unit\n{info}"
    for index, spec in {"1000": f"u32 ro {device_type}", "1001": "u8 ro", **objects}.items():
        if isinstance(spec, str):
            text += entry(index, spec)
            continue
        text += f"[{index}]\nParameterName=Array {index}\nObjectType=8\nSubNumber={len(spec) + 1}\n"
        text += entry(f"{index}sub0", f"u8 ro {len(spec)}")
        text += "".join(entry(f"{index}sub{n:X}", each) for n, each in enumerate(spec, 1))
    return text


def axis(first=0x6000, **more):
    objects = {0x40: "u16 rw", 0x41: "u16 ro", 0x60: "i8 rw", 0x61: "i8 ro", 0x64: "i32 ro",
               0x7A: "i32 rw", 0x81: "u32 rw", 0x83: "u32 rw"}
    return {**{f"{first + offset:04X}": spec for offset, spec in objects.items()},
            **{index[1:]: spec for index, spec in more.items()}}


def bench(cohil, text, behaviour):
    cohil.write("unit.eds", text)
    return cohil.write("bench.yaml", "version: 1\nnodes:\n  n:\n    device: unit.eds\n    id: 3\n"
                       + (f"    behaviour: {behaviour}\n" if behaviour else ""))


def play(cohil, text, behaviour, *steps):
    bench(cohil, text, behaviour)
    done = cohil.run("test", cohil.write("play.yaml", "\n".join(
        ["version: 1", "bench: bench.yaml", "steps:", *(f"  - {step}" for step in steps)])))
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stderr


def commands(*words, index="6040"):
    return "write: [" + ", ".join(f"{{n.{index}: {word}}}" for word in words) + "]"


def test_a_drive_without_defaults_homes_moves_faults_and_recovers(cohil):
    # The assumed 100000 counts/s and 1000000 counts/s2 make 0.1 s and 5000 counts each way.
    warnings = play(
        cohil, eds(axis(x6098="i8 const 0", x607C="i32 rw 100")), "cia402",
        commands(6, 7, 0xF), "write: {n.6060: 6}", commands(0x1F),
        "read: {n.6041: 0x1637, n.6064: 100}",
        "write: {n.6060: 1, n.607A: 20100}", commands(0xF, 0x1F, 0xF),
        "wait: 299 ms", "read: {n.6041: 0x0237}", "wait: 1 ms",
        "read: {n.6041: 0x0637, n.6064: 20100}",
        "fault: {n.motor: blocked}", "write: {n.607A: 0}", commands(0x1F, 0xF), "wait: 501 ms",
        "expect: {frame: '083#2171*', n.motor.state: fault}", "fault: {n.motor: none}",
        commands(0x80, 6, 0xF, 0x1F), "wait: 1 s", "read: {n.6064: 0}")
    assert "there is no 6502h" in warnings


def test_without_behaviour_it_stays_a_dictionary(cohil):
    play(cohil, eds(axis(), 402), None, commands(6), "wait: 5 ms", "read: {n.6041: 0}")


def test_odd_types_work_or_are_named(cohil):
    odd = axis(x6060="u8 rw", x6064="u32 ro", x607A="u32 rw", x6081="string rw", x606C="i64 ro")
    warnings = play(cohil, eds(odd), "cia402", "write: {n.6060: 1, n.607A: 0xFFFFFF00}",
                    commands(6, 0xF, 0x1F), "wait: 100 ms", "read: {n.6064: 0xFFFFFF00}",
                    "expect: {n.motor.position: -256}")
    assert "6081 is of type string" in warnings and "606C is of type i64" in warnings


@pytest.mark.parametrize("stated, shown, taken, refused", [
    ("0x10021", 0x10021, [0, 1, 6, -1], [3, 8]),
    ("0x25", 0x25, [1, 6], [3, -1]),  # profile velocity has no target here
    ("", 0xA1, [1, 6, 8], [2, 3]),
])
def test_the_modes_are_those_that_6502h_offers(cohil, stated, shown, taken, refused):
    play(cohil, eds(axis(x6502=f"u32 ro {stated}")), "cia402", f"read: {{n.6502: {shown}}}",
         *(step for mode in taken
           for step in (f"write: {{n.6060: {mode}}}", f"read: {{n.6061: {mode}}}")),
         *(f"{{write: {{n.6060: {mode}}}, abort: 0x06090030}}" for mode in refused))


@pytest.mark.parametrize("stated, option", [("", 2), ("0", 0)])
def test_only_an_unstated_default_is_the_standards(cohil, stated, option):
    play(cohil, eds(axis(x605A=f"i16 rw {stated}")), "cia402", f"read: {{n.605A: {option}}}")


@pytest.mark.parametrize("meaning, position", [("sets-position", 50), ("moves-zero", -50)])
def test_the_home_offset_has_either_sign(cohil, meaning, position):
    play(cohil, eds(axis(x607C="i32 rw 50", x6060="i8 rw 6")),
         f"{{cia402: {{home-offset: {meaning}}}}}", commands(6, 0x1F),
         f"read: {{n.6064: {position}}}")


def test_each_axis_has_its_own_state_motor_and_faults(cohil):
    play(cohil, eds({**axis(), **axis(0x6800), **axis(0x7000)}), "auto",
         "write: {n.6060: 1, n.607A: 100, n.6860: 1, n.687A: -200}", "fault: {n.motor: blocked}",
         commands(6, 0x1F), commands(6, 0x1F, index="6840"), "wait: 600 ms",
         "expect: {frame: '083#21710101*', n.motor.state: fault, n.motor2.position: -200}",
         "read: {n.6064: 0, n.6864: -200, n.7041: 0x0250}")


def test_io_has_as_many_pins_as_entries_and_its_views_agree(cohil):
    objects = {"6000": ["u8 ro 0x12"] * 3, "6100": ["u16 ro"] * 2, "6120": ["u32 ro"],
               "6102": ["u16 rw"] * 2, "6200": ["u8 rw"] * 2, "6300": ["u16 rw"],
               "6206": ["u8 rw"] * 2, "6307": ["u16 rw 0x0400"], "6208": ["u8 rw"] * 2,
               "6401": ["i16 ro"] * 2, "6411": ["i16 rw"]}
    play(cohil, eds(objects), "{auto: {input-resolution: 1 uA, input-limit: 20 mA}}",
         "set: {n.di10: on, n.di24: on, n.ai2: 12 mA}", "write: {n.6102.01: 1, n.6411.01: 2500}",
         "wait: 2 ms", "expect: {n.ao1: 2.5 V}",
         "read: {n.6000.01: 1, n.6000.02: 2, n.6100.01: 0x0201, n.6120.01: 0x800201}",
         "read: {n.6401.02: 12000}",
         "write: {n.6300.01: 0x0100}", "read: {n.6200.02: 1}", "write: {n.6200.01: 4}",
         "read: {n.6300.01: 0x0104}", "wait: 2 ms",
         "expect: {n.do3: 24 V, n.do9: 24 V, n.do1: 0 V}",
         "nmt: stop", "wait: 2 ms", "expect: {n.do9: 0 V, n.do11: 24 V}",
         "nmt: start", "write: {n.6300.01: 0x0100}", "wait: 2 ms",
         "expect: {n.do9: 24 V, n.do11: 0 V}")


def test_io_may_have_only_the_wide_views(cohil):
    play(cohil, eds({"6120": ["i32 ro"], "6300": ["i16 rw"]}, 401), "auto",
         "set: {n.di32: on}", "write: {n.6300.01: -32768}", "wait: 2 ms",
         "read: {n.6120.01: -2147483648}", "expect: {n.do16: 24 V, n.do15: 0 V}")


def test_a_coupler_with_room_for_more_gets_254_pins(cohil):
    cohil.write("unit.eds", eds({"6000": ["u8 ro"] * 40}))
    done = cohil.run("devices", "--behaviour", "cia401", "unit.eds")
    assert " di254 " in done.stdout and " di255 " not in done.stdout
    assert "room for 320 channels" in done.stderr


def test_a_profile_of_ones_own_is_fitted_likewise(cohil):
    cohil.write("own.yaml", """
version: 1
profile:
  parts:
    - needs: [[2100, 2000]]
      channels: entries
      pins: {for n in 1..<channels>: {u<n>: {role: input, kinds: [voltage]}}}
      blocks:
        - io-analog-input:
            pins: u1..u<channels>
            resolution: 10 mV
            limit: 30 V
            objects: {value: [2100, 2000], delta: 2001}
""")
    play(cohil, eds({"2000": ["i16 ro"] * 3}), "own.yaml", "set: {n.u3: 12 V}", "wait: 1 ms",
         "read: {n.2000.03: 1200}")


def test_an_encoder_without_defaults_counts_and_tells_how(cohil):
    objects = {"6000": "u16 rw 4", "6001": "u32 rw", "6002": "u32 rw", "6003": "u32 rw",
               "6004": "u32 ro", "6501": "u32 ro", "6502": "u16 ro"}
    play(cohil, eds(objects), "auto", "set: {n.shaft: -90 deg}", "wait: 1 ms",
         f"read: {{n.6501: 4096, n.6502: 4096, n.6004: {4096 * 4096 - 1024}}}",
         "write: {n.6003: 7}", "read: {n.6004: 7}")


def test_a_read_only_offset_of_an_inclinometer_lasts(cohil):
    objects = {"6000": "u16 rw 100", "6010": "i16 ro", "6011": "u8 rw 2", "6012": "i16 rw",
               "6013": "i16 ro", "6113": "i32 ro"}
    play(cohil, eds(objects, 0x1019A), "auto", "set: {n.tilt-x: 3 deg}", "write: {n.6012: 0}",
         "power: {n: cycle}", "wait: 2 ms", "read: {n.6010: 0, n.6013: -30, n.6113: -30}")


@pytest.mark.parametrize("behaviour, message", [
    ("cia420", "6:16: unknown behaviour 'cia420'; did you mean"),
    ("cia406", "6:16: unit cannot behave as cia406: it lacks 6004h"),
    ("[cia402]", "6:16: expected"),
    ("{cia402: {speed-scal: 1 rpm}}", "did you mean 'speed-scale'?"),
    ("{cia402: {speed-scale: 1 V}}", "6:39: '1 V' is a measure of voltage"),
    ("{cia402: {counts-per-turn: 0}}", "6:43: expected a value from"),
])
def test_a_wrong_behaviour_is_refused_in_its_place(cohil, behaviour, message):
    done = cohil.run("check", bench(cohil, eds(axis()), behaviour))
    assert done.returncode == 2 and message in done.stderr


def test_auto_leaves_another_profile_alone_and_says_so(cohil):
    warnings = play(cohil, eds(axis(), 404), "auto", commands(6), "read: {n.6041: 0}")
    assert "no behaviour for profile 404" in warnings


def test_check_suggests_the_key_until_it_is_there(cohil):
    for path in (bench(cohil, eds(axis(), 402), None), "unit.eds"):
        done = cohil.run("check", path)
        assert done.returncode == 0 and "behaviour: cia402" in done.stderr
    assert "behaviour:" not in cohil.run("check", bench(cohil, eds(axis(), 402), "auto")).stderr


def test_why_says_what_an_axis_waits_for_and_what_it_assumed(cohil):
    cohil.write("unit.eds", eds(axis()))
    control = cohil.start("--node", "unit.eds@3", "--node", "generic-io@4", "--behaviour", "cia402",
                          "--clock", "step").control

    def why_after(*settings):
        for signal, value in settings:
            control.call("set", signal=f"n3.{signal}", value=value)
        control.step(2)
        return control.call("why", target="n3")[0]["why"]

    assert why_after().startswith("switch on disabled: waiting for shutdown (0006h)")
    assert "until a mode of operation is set" in why_after(("6040", 6), ("6040", 15))
    why = why_after(("6060", 1), ("607A", 5000), ("6040", 0x1F), ("positive-limit", "on"))
    assert "moving to 5000; its positive limit switch is active" in why
    assert "assumed a speed of 100000 counts/s, as 6081 gives none" in why
    assert "above its torque limit" in why_after(("positive-limit", "off"), ("motor", "5 Nm"))
    assert "its enable input is off" in why_after(("enable", "off"))
    motor = control.call("describe", node="n3")["pins"][0]["motor"]
    assert (motor["state"], motor["position"]) == ("switch-on-disabled", 0)


SIBLING = {"1016": ["u32 rw 0"] * 6, "1029": ["u8 rw 1"] * 7, "1020": "u32 rw 9",
           "1017": "i8 rw 5", "1010": ["u32 rw 1"] * 6}


def extended(cohil, parents):
    cohil.write("unit.eds", eds(SIBLING, info="BaudRate_250=1\nBaudRate_125=0\n"))
    done = cohil.run("devices", cohil.write("mine.yaml", f"version: 1\n{parents}\n"))
    assert done.returncode == 0, done.stderr
    return {line.split()[0]: line for line in done.stdout.splitlines() if line.strip()}


def test_an_eds_has_the_last_word_on_the_shape_of_what_it_inherits(cohil):
    rows = extended(cohil, "extends: [family/axiomatic, unit.eds]")
    assert "1016.06" in rows and "no state change" in rows["1029.07"]
    assert rows["1020"].split()[1] == "u32" and "1020.01" not in rows
    assert rows["1017"].split()[1] == "i8" and "5555" in rows


def test_a_later_count_shortens_an_array_of_an_eds(cohil):
    rows = extended(cohil, "extends: unit.eds\nobjects: {1016: {count: 2}}")
    assert "1016.02" in rows and "1016.03" not in rows


@pytest.mark.parametrize("step", ["expect: {n.6864: 100}", "read: {n.6841: 0x27 mask 0x6F}"])
def test_a_failure_about_a_drives_object_says_why_its_own_axis_stands(cohil, step):
    bench(cohil, eds({**axis(), **axis(0x6800)}), "cia402")
    done = cohil.run("test", cohil.write("play.yaml", "\n".join(
        ["version: 1", "bench: bench.yaml", "steps:", "  - write: {n.6840: 6}", f"  - {step}"])))
    assert "because:  n.motor2 is 0 deg (ready to switch on: waiting for switch on" in done.stdout


@pytest.mark.parametrize("orders, words", [
    ("{n.6060: 1, n.607A: 50}", "moving to 50; the motor is blocked"),
    ("{n.6060: 3, n.60FF: 50}", "asked for a velocity of 50; the motor is blocked"),
])
def test_a_blocked_axis_does_not_claim_to_have_obeyed(cohil, orders, words):
    done = cohil.run("test", cohil.write("play.yaml", "\n".join([
        "version: 1", "bench: {nodes: {n: {device: generic-drive, id: 3}}}", "steps:",
        *(f"  - {step}" for step in [
            "fault: {n.motor: blocked}", f"write: {orders}", commands(6, 0xF, 0x1F),
            "wait: 100 ms", "expect: {n.6064: above 0}"])])))
    assert words in done.stdout
