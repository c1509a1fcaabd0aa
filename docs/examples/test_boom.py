"""Run with: cohil exec configs/boom.yaml -- python3 -m pytest docs/examples/test_boom.py"""

import can

NMT, TPDO1 = 0x000, 0x18A


def test_a_broken_joystick_wire_is_reported(bench):
    bench.nmt("start")
    bench.fault("boom.in1", "open")
    bench.wait("1.1 s")
    assert ("in1", 0xF001) in [(error.get("pin"), error["code"]) for error in bench.errors()]


def test_the_joystick_shows_in_tpdo1(bench):
    with can.Bus(**bench.can_config()) as bus:
        bench.set("boom.in1", "3.5 V")
        bench.wait("1 ms")
        bus.send(can.Message(arbitration_id=NMT, is_extended_id=False, data=[0x01, 10]))
        bench.wait("100 ms")
        frames = iter(lambda: bus.recv(30), None)
        pdo = next(frame for frame in frames if frame.arbitration_id == TPDO1)
        assert int.from_bytes(pdo.data[:2], "little") == 3500
