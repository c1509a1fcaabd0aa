"""`cohil exec --clock virtual`: unmodified programs on the bench's clock."""

import os
import platform
import re
import shutil
import signal
import socket
import subprocess
import sys
import textwrap

import pytest

from harness import COHIL, PATIENCE, ROOT, wait_until

PROGRAMS = ROOT / "build/programs"
EXEC = ["exec", "--node", "ax021901@10", "--clock", "virtual"]
NEW_YEAR = 1767225600  # 2026-01-01 00:00 UTC; the command starts a millisecond later

PRELUDE = """
import os, select, socket, struct, sys, threading, time
bus = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
bus.bind(("can0",))
def send(identifier, data):
    bus.send(struct.pack("=IB3x8s", identifier, len(data) // 2, bytes.fromhex(data)))
def receive(wanted):
    while (frame := struct.unpack("=IB3x8s", bus.recv(16)))[0] != wanted:
        pass
    return frame[2]
start = time.monotonic_ns()
def ms():
    return (time.monotonic_ns() - start) / 1e6
"""


def script(text):
    return [sys.executable, "-S", "-c", PRELUDE + textwrap.dedent(text)]


def succeed(cohil, *command, **options):
    """The output of a command that passes without a warning."""
    done = cohil.run(*EXEC, "--", *command, **options)
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr
    return done.stdout


def check_waits(output, count):
    lines = [line.split() for line in output.splitlines()]
    assert len(lines) == count
    assert lines == [[name, "2000000000" if name in ("sleep", "alarm") else "250000000", "right"]
                     for name, _, _ in lines]


@pytest.mark.parametrize("program, count",
                         [("waits", 33), ("waits-sanitized", 33), ("waits-cpp", 4)])
def test_every_wait_takes_exactly_its_time(cohil, program, count):
    check_waits(succeed(cohil, PROGRAMS / program), count)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the 32-bit programs are for i386")
@pytest.mark.parametrize("bits", [32, 64])
def test_a_32_bit_system_has_them_with_time_of_either_size(cohil, bits):
    check_waits(succeed(cohil, "env", f"LD_PRELOAD={ROOT}/build/i386/libcohil-clock.so",
                        PROGRAMS / f"waits-i386-{bits}"), 33)


def test_a_script_of_can_utils_sees_exact_stamps(cohil):
    output = succeed(cohil, "sh", "-c", """
        date -u +%s
        candump -L -n 2 can0,70A:7FF &
        sleep 0.5
        cansend can0 60A#2B171000E8030000
        sleep 60
        date -u +%s""")
    assert output.splitlines() == [f"{NEW_YEAR}", f"({NEW_YEAR + 1}.501000) can0 70A#7F",
                                   f"({NEW_YEAR + 2}.501000) can0 70A#7F", f"{NEW_YEAR + 60}"]


def test_a_request_is_answered_in_its_instant_between_two_ticks(cohil):
    assert succeed(cohil, *script("""
        time.sleep(0.0103)
        send(0x60A, "4000100000000000")
        print(receive(0x58A).hex(), round(ms(), 3))
        """)) == "4300100094011fe0 10.3\n"


def test_threads_events_and_asyncio(cohil):
    assert succeed(cohil, *script("""
        import asyncio
        event = threading.Event()
        threading.Timer(30, event.set).start()
        print(event.wait(20), round(ms()), event.wait(20), round(ms()))
        asyncio.run(asyncio.sleep(5))
        print(round(ms()))
        """)) == "False 20000 True 30000\n35000\n"


def test_threads_take_turns_and_a_sender_finishes_first(cohil):
    """Each thread works for some milliseconds, so on its own another would get in between."""
    assert succeed(cohil, *script("""
        def work(name):
            for _ in range(20):
                os.write(1, name)
                os.urandom(20000)
        def listen(name):
            own = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
            own.bind(("can0",))
            own.recv(16)
            work(name)
        for name in b"a", b"b":
            threading.Thread(target=listen, args=[name]).start()
        time.sleep(0.01)
        send(0x80, "")
        work(b"s")
        """)) == "s" * 20 + "a" * 20 + "b" * 20


def test_python_can_with_a_periodic_task_and_a_notifier(cohil):
    program = """if True:
        import can, time
        bus, other = (can.Bus(interface="socketcan", channel="can0") for _ in range(2))
        stamps = []
        can.Notifier(other, [lambda m: m.arbitration_id == 0x80 and stamps.append(m.timestamp)])
        bus.send_periodic(can.Message(arbitration_id=0x80, is_extended_id=False), 0.02)
        time.sleep(1.01)
        print(len(stamps), {round(b - a, 4) for a, b in zip(stamps, stamps[1:])})
        print(round(time.time() - stamps[-1], 4))"""
    assert succeed(cohil, sys.executable, "-c", program) in ("50 {0.02}\n0.01\n",
                                                             "51 {0.02}\n0.01\n")


def test_a_frame_wakes_a_sleeper_that_has_asked_for_sigio(cohil):
    assert succeed(cohil, *script("""
        import fcntl, signal
        send(0x60A, "2B171000C8000000")
        receive(0x58A)
        signal.signal(signal.SIGIO, lambda *_: sys.exit(print(ms())))
        fcntl.fcntl(bus, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(bus, fcntl.F_SETFL, os.O_ASYNC)
        time.sleep(10)
        """)) == "200.0\n"


def test_a_program_that_spins_on_the_clock_gets_on(cohil):
    took = float(succeed(cohil, *script("""
        while ms() < 500:
            pass
        print(ms())
        """)))
    assert 500 <= took <= 501


LIBC = """
import ctypes, signal
libc = ctypes.CDLL(None, use_errno=True)
"""


def with_libc(text):
    return script(LIBC + textwrap.dedent(text))


@pytest.mark.parametrize("unfinished", [
    "os.waitpid(child, os.WNOHANG)[0] == 0",
    "not os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG)",
    "not signal.sigpending()",
    "libc.sem_trywait(semaphore) < 0",
    "not any(fcntl.ioctl(reader, termios.FIONREAD, bytes(4)))",
    "os.write(question, b'?') and os.read(answer, 1) and not done",
])
def test_a_loop_that_only_tries_lets_time_pass(cohil, unfinished):
    took = float(succeed(cohil, *with_libc(f"""
        import fcntl, termios
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGCHLD])
        semaphore, done = ctypes.create_string_buffer(32), []
        libc.sem_init(semaphore, 0, 0)
        (reader, writer), (asked, question), (answer, told) = os.pipe(), os.pipe(), os.pipe()
        if (child := os.fork()) == 0:
            time.sleep(0.02)
            os._exit(os.write(writer, b"x"))
        def serve():
            while True:
                os.write(told, os.read(asked, 1))
        threading.Thread(target=serve, daemon=True).start()
        threading.Timer(0.02, lambda: done.append(libc.sem_post(semaphore))).start()
        while {unfinished}:
            pass
        print(ms())
        """)))
    assert 20 <= took <= 30  # Python hands its lock over after 5 ms


@pytest.mark.parametrize("work", ["os.stat('/')", "with lock: ms(), ms(), ms()"])
def test_a_spinner_does_not_keep_a_lock_from_the_others(cohil, work):
    """Each reading of the clock is made with Python's global lock held."""
    took = float(succeed(cohil, *script(f"""
        lock, done = threading.Lock(), []
        def finish():
            with lock:
                done.append(True)
        threading.Timer(0.02, finish).start()
        while not done and ms() < 200:
            {work}
        print(ms())
        """)))
    assert 20 <= took <= 40


def test_a_script_that_spins_by_starting_programs_gets_on(cohil):
    """256 starts are free, and each further one takes a millisecond."""
    assert succeed(cohil, "sh", "-c", """
        until now=$(date +%3N); [ $now -ge 5 ]; do :; done
        echo $now""") == "005\n"


@pytest.mark.parametrize("reset", ["sigset(urgent, None)", "sysv_signal(urgent, None)",
                                   "bsd_signal(urgent, None)", "sigignore(urgent)"])
def test_a_program_that_resets_every_signal_still_wakes(cohil, reset):
    assert succeed(cohil, *with_libc(f"""
        urgent = int(signal.SIGURG)
        libc.{reset}
        time.sleep(1)
        print(ms())
        """)) == "1000.0\n"


def test_a_child_cannot_touch_its_parents_timer(cohil):
    assert succeed(cohil, *with_libc("""
        timer = ctypes.c_void_p()
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
        libc.timer_create(time.CLOCK_MONOTONIC, None, ctypes.byref(timer))
        libc.timer_settime(timer, 0, struct.pack("4l", 0, 0, 1, 0), None)
        if os.fork() == 0:
            os._exit(-libc.timer_delete(timer))
        print(os.WEXITSTATUS(os.wait()[1]), bool(signal.sigtimedwait([signal.SIGALRM], 5)), ms())
        """)) == "1 True 1000.0\n"


def test_a_read_hears_its_frame_on_time_after_a_handler_has_slept(cohil):
    assert succeed(cohil, *with_libc("""
        send(0x60A, "2B171000C8000000")
        receive(0x58A)
        libc.signal(signal.SIGALRM, libc.usleep)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        receive(0x70A)
        print(ms())
        """)) == "200.0\n"


def test_a_socket_time_out_also_ends_the_wait_for_the_rest(cohil):
    assert succeed(cohil, *with_libc("""
        near, far = socket.socketpair()
        for each in near, bus:
            each.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, struct.pack("2l", 0, 100000))
        far.send(b"a")
        print(near.recv(2, socket.MSG_WAITALL), ms())
        send(0x60A, "4000100000000000")
        print(libc.recvmmsg(bus.fileno(), ctypes.create_string_buffer(256), 2, 0, None), ms())
        """)) == "b'a' 100.0\n1 200.0\n"


def test_tcp_within_the_program_takes_no_time(cohil):
    """Linux holds a second small write back until the first is acknowledged, 40 ms later."""
    assert succeed(cohil, *script("""
        server = socket.create_server(("127.0.0.1", 0))
        ends = socket.create_connection(server.getsockname()), server.accept()[0]
        for sender, receiver in [ends, ends[::-1]] * 20:
            sender.send(b"a"), sender.send(b"b")
            receiver.recv(2, socket.MSG_WAITALL)
        print(ms())
        """)) == "0.0\n"


def test_a_socketcand_client_hears_its_first_frame_on_time(cohil):
    program = script("""
        client = socket.create_connection(("127.0.0.1", int(input())))
        for command in b"< open can0 >", b"< rawmode >":
            client.recv(99)
            client.send(command)
        begun = ms()
        send(0x60A, "2B1710000A000000")
        while b"frame 70A" not in client.recv(999):
            pass
        print(round(ms() - begun))
        """)
    with cohil.spawn(*EXEC, "--socketcand", 0, "--", *program, stdin=subprocess.PIPE,
                     stderr=subprocess.PIPE) as process:
        port = re.search(r"socketcand=\S*:(\d+)", process.stderr.readline())[1]
        assert process.communicate(port, PATIENCE)[0] == "10\n"


def test_a_master_that_only_asks_lets_time_pass(cohil):
    """The heartbeat of 200 ms comes only if it does."""
    assert succeed(cohil, *script("""
        send(0x60A, "2B171000C8000000")
        while bus.recv(16)[:2] != b"\\x0a\\x07":
            send(0x60A, "4000100000000000")
        print(ms() >= 200)
        """)) == "True\n"


def test_a_program_that_never_waits_is_given_up(cohil):
    done = cohil.run(*EXEC, "--patience", 1, "--", "sh", "-c", "while :; do :; done")
    assert done.returncode == 1
    assert "has used 1 s of processor time at 0.001 s without waiting" in done.stderr


@pytest.mark.parametrize("command, cause", [
    ([PROGRAMS / "waits-static"], "it is statically linked"),
    (["sh", "-c", f"{PROGRAMS}/waits-static; true"], "it is statically linked"),
    (["env", "-i", "/bin/sleep", "30"], "it was started without LD_PRELOAD"),
])
def test_a_program_on_another_clock_is_refused(cohil, command, cause):
    done = cohil.run(*EXEC, "--", *command)
    assert done.returncode == 1 and done.stdout == ""
    assert f"cannot run in virtual time: {cause}" in done.stderr


def test_a_go_program_is_known_by_its_build_information(cohil):
    shutil.copy("/bin/true", cohil.folder / "true")
    cohil.write("info", "Go buildinf:")
    subprocess.run(["objcopy", "--add-section", ".go.buildinfo=info", "true"], cwd=cohil.folder,
                   check=True)
    done = cohil.run(*EXEC, "--", "./true")
    assert done.returncode == 1 and "written in Go" in done.stderr


def answer_when_warned(process, answer):
    """The answer comes late, so a time-out that passed in no time would be missed."""
    assert process.stderr.readline().startswith("ready")
    warning = process.stderr.readline()
    answer()
    output = process.stdout.read()
    assert process.wait(PATIENCE) == 0
    return warning, output


@pytest.mark.parametrize("family, named", [(socket.AF_INET, "a TCP connection"),
                                           (socket.AF_UNIX, "a Unix socket")])
def test_a_wait_for_a_server_outside_keeps_real_time(cohil, family, named):
    with socket.socket(family) as server:
        server.bind(("127.0.0.1", 0) if family == socket.AF_INET else str(cohil.runtime / "db"))
        server.listen()
        program = script(f"""
            database = socket.socket({int(family)})
            database.connect({server.getsockname()!r})
            database.settimeout({PATIENCE})
            print(database.recv(9))
            """)
        with cohil.spawn(*EXEC, "--", *program, stderr=subprocess.PIPE) as process:
            warning, output = answer_when_warned(process, lambda: server.accept()[0].send(b"row"))
    assert f"waits for {named}, which is outside the simulation" in warning
    assert output == "b'row'\n"


def test_a_wait_for_standard_input_keeps_real_time(cohil):
    command = ["bash", "-c", f"read -t {PATIENCE} line && echo $line"]
    with cohil.spawn(*EXEC, "--", *command, stdin=subprocess.PIPE,
                     stderr=subprocess.PIPE) as process:
        warning, output = answer_when_warned(process,
                                             lambda: print("hi", file=process.stdin, flush=True))
    assert "bash waits for its standard input" in warning and output == "hi\n"


def test_its_own_server_and_the_control_socket_are_inside(cohil):
    assert succeed(cohil, *script(f"""
        import subprocess
        server = socket.create_server(("127.0.0.1", 0))
        client = socket.create_connection(server.getsockname())
        print(select.select([client, server.accept()[0]], [], [], 100)[0], ms())
        subprocess.run([{COHIL!r}, "ctl", "set", "n10.in1", "2 V"], check=True)
        print(ms())
        """)) == "[] 100000.0\n100000.0\n"


def test_output_that_nobody_reads_holds_the_clock(cohil):
    program = script("sys.stdout.write('x' * 300000); sys.stdout.flush(); print(ms())")
    with cohil.spawn(*EXEC, "--", *program, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        assert "waits for its output to be read" in process.stderr.readline()
        assert process.stdout.read().lstrip("x") == "0.0\n"


def test_a_stopped_program_holds_the_clock(cohil):
    program = script("print(os.getpid(), flush=True); os.kill(os.getpid(), 19); print(ms())")
    with cohil.spawn(*EXEC, "--", *program, stderr=subprocess.PIPE) as process:
        pid = int(process.stdout.readline())
        process.stderr.readline()
        assert "virtual time stands still at 0.001 s" in process.stderr.readline()
        os.kill(pid, signal.SIGCONT)
        assert process.stdout.read() == "0.0\n"


def test_a_debugger_inside_works_on_while_it_holds_the_clock(cohil):
    assert succeed(cohil, *with_libc("""
        TRACE_ME, CONTINUE = 0, 7
        if (child := os.fork()) == 0:
            libc.ptrace(TRACE_ME, 0, None, None)
            os.kill(os.getpid(), signal.SIGTRAP)
            os.kill(os.getpid(), signal.SIGTRAP)
        os.wait()
        libc.ptrace(CONTINUE, child, None, None)
        os.wait()
        print({ms() for _ in range(5000)})
        os.kill(child, signal.SIGKILL)
        """)) == "{0.0}\n"


def test_an_orphan_keeps_to_the_clock_and_ends_with_the_bench(cohil):
    output = succeed(cohil, "sh", "-c", """
        (sh -c 'trap "" TERM; echo $$; sleep 5; date -u +%s; while :; do sleep 1; done' &)
        sleep 10""")
    pid, seconds = map(int, output.split())
    assert seconds == NEW_YEAR + 5
    wait_until(lambda: not os.path.exists(f"/proc/{pid}"))


def test_it_may_not_set_the_machines_clock(cohil):
    assert succeed(cohil, *script("""
        try:
            time.clock_settime(time.CLOCK_MONOTONIC, 0)  # which Linux would call invalid
        except PermissionError:
            print("refused")
        """)) == "refused\n"


@pytest.mark.parametrize("arguments, message", [
    (["run", "--clock", "virtual"], "it is for `cohil exec`"),
    (["exec", "--clock", "virtual", "--can", "vcan0", "--", "true"], "keeps real time"),
    (["exec", "--patience", "soon", "--", "true"], "--patience takes whole seconds"),
])
def test_refusals(cohil, arguments, message):
    done = cohil.run(arguments[0], "--node", "generic-io@5", *arguments[1:])
    assert done.returncode == 2 and message in done.stderr
