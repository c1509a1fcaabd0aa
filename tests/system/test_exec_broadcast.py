"""`cohil exec`: the broadcast manager keeps the bench's time. conformance/ has the rest of it."""

from test_exec import NODE, bench, python

STEP = ("--clock", "step")
TOOLS = '''
bus = can.Bus(interface="socketcan", channel="can0")
def times(identifier):
    return [round(each.timestamp * 1000) for each in iter(lambda: bus.recv(0), None)
            if each.arbitration_id == identifier]
def gaps(identifier):
    seen = times(identifier)
    return [b - a for a, b in zip(seen, seen[1:])]
manager = socket.socket(socket.AF_CAN, socket.SOCK_DGRAM, socket.CAN_BCM)
manager.connect(("can0",))
def command(opcode, identifier, flags=0, first_us=0, second_us=0, frame=b""):
    manager.send(struct.pack("3I4l2I0q", opcode, flags, 0, 0, first_us, 0, second_us, identifier,
                             len(frame) // 16) + frame)
START = socket.CAN_BCM_SETTIMER | socket.CAN_BCM_STARTTIMER
'''.replace("\n", "\n        ")


def test_a_periodic_task_of_python_can_drives_sync(cohil):
    python(cohil, TOOLS + """
        control.set("n10.1800:2", 1)
        bus.send(message("000#010A"))
        task = bus.send_periodic(message("080#"), 0.01)
        control.step(1000)
        assert gaps(0x18A) == [10] * 100
        task.stop()
        control.step(100)
        assert times(0x18A) == []
    """, "--node", "generic-io@10", *STEP)


def test_a_task_can_be_changed_and_limited_and_outlasts_a_reload(cohil):
    python(cohil, TOOLS + """
        task = bus.send_periodic(message("123#01"), 0.01)
        bus.send_periodic(message("124#"), 0.02, duration=0.1)
        control.step(205)
        assert gaps(0x124) == [20] * 4
        task.modify_data(message("123#02"))
        control.call("reload")
        control.step(10)
        assert receive(bus, 0x123).data == b"\\2" and times(0x123) == []
    """, bench(cohil, "{can0: {}}"), *STEP)


def test_an_interval_between_ticks_is_kept_on_average_and_a_tiny_one_is_bounded(cohil):
    python(cohil, TOOLS + """
        for interval_us, count in ((2500, 4), (250, 40), (1, 240)):
            command(socket.CAN_BCM_TX_SETUP, 0, START, second_us=interval_us, frame=bytes(16))
            control.step(10)
            assert len(times(0)) == 1 + count
    """, *NODE, *STEP)


def test_a_lost_heartbeat_is_told_at_its_time(cohil):
    python(cohil, TOOLS + """
        import select
        control.set("n10.1017", 100)
        command(socket.CAN_BCM_RX_SETUP, 0x70A, START, first_us=150000, frame=bytes(16))
        control.step(1000)
        assert manager.recv(99)[0] == socket.CAN_BCM_RX_CHANGED
        times(0)
        while not times(0x70A):
            control.step(1)
        control.set("n10.1017", 0)
        control.step(149)
        assert select.select([manager], [], [], 0)[0] == []
        control.step(1)
        assert manager.recv(99)[0] == socket.CAN_BCM_RX_TIMEOUT
    """, *NODE, *STEP)


def test_jobs_that_ask_each_other_do_not_hold_the_clock_and_jobs_are_limited(cohil):
    python(cohil, TOOLS + """
        for asked, asks in ((1, 2), (2, 1)):
            command(socket.CAN_BCM_RX_SETUP, asked | socket.CAN_RTR_FLAG,
                    socket.CAN_BCM_RX_RTR_FRAME,
                    frame=struct.pack("I12x", asks | socket.CAN_RTR_FLAG))
        control.send("001#R")
        control.step(10)
        assert len(times(2)) == 5
        for identifier in range(4094):
            command(socket.CAN_BCM_RX_SETUP, identifier)
        try:
            command(socket.CAN_BCM_RX_SETUP, 4094)
        except OSError as error:
            sys.exit(error.errno != errno.ENOMEM)
        sys.exit("there is no limit")
    """, *NODE, *STEP)
