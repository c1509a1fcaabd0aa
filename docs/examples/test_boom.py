"""Run with: cohil exec configs/boom.yaml -- python3 -m pytest docs/examples/test_boom.py"""

import subprocess

import can

NMT, TPDO1 = 0x000, 0x18A


def test_the_joystick_shows_in_tpdo1():
    with can.Bus(interface="socketcan", channel="can0",
                 can_filters=[{"can_id": TPDO1, "can_mask": 0x7FF}]) as bus:
        subprocess.run(["cohil", "ctl", "set", "boom.in1", "3.5V"], check=True)
        bus.send(can.Message(arbitration_id=NMT, is_extended_id=False, data=[0x01, 10]))
        assert int.from_bytes(bus.recv(30).data[:2], "little") == 3500
