"""The control protocol over HTTP, and what the server refuses."""

import http.client
import json
import select
import socket

import pytest

from harness import PATIENCE, wait_until

NODE = ("--node", "ax021901@10")
TOKEN = "0123456789abcdef-._~"
JSON = {"Content-Type": "application/json"}


def start(cohil, *arguments, nodes=NODE, clock="step"):
    return cohil.start(*nodes, "--http", 0, "--clock", clock, *arguments)


def connect(daemon):
    connection = http.client.HTTPConnection(*daemon.address("http"), timeout=PATIENCE)
    daemon.clients.append(connection.close)
    return connection


def fetch(daemon, path, body=None, headers=None, method=None):
    """The response, with its `body`. With a body to send, it is a POST."""
    connection = connect(daemon)
    connection.request(method or ("GET" if body is None else "POST"), path, body, headers or {})
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def request(method, **params):
    return json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params})


def post(daemon, method, path="/rpc", /, **params):
    return json.loads(fetch(daemon, path, request(method, **params), JSON).body)


def switch_off(daemon, headers, path="/rpc"):
    """Tries to switch n10 off, checks that only an accepted request does, and gives the status."""
    daemon.control.call("power", node="n10", on=True)
    daemon.control.step(1)
    status = fetch(daemon, path, request("power", node="n10", on=False), {**JSON, **headers}).status
    assert (daemon.control.get("n10.state") == "off") == (status == 200)
    return status


class Stream:
    def __init__(self, daemon):
        self.daemon = daemon
        self.connection = connect(daemon)
        self.connection.request("GET", "/events")
        self.response = self.connection.getresponse()
        assert self.response.getheader("Content-Type") == "text/event-stream"
        self.path = f"/rpc?stream={self.data()}"

    def data(self):
        while not (line := self.response.readline().decode()).startswith("data: "):
            assert line, "the stream ended"
        return line.removeprefix("data: ").rstrip("\n")

    def call(self, method, /, **params):
        return post(self.daemon, method, self.path, **params)["result"]

    def notification(self):
        return json.loads(self.data())

    def close(self):
        self.response.close()
        self.connection.close()


def test_the_ready_line_gives_the_address_of_the_page(cohil):
    daemon = start(cohil)
    assert daemon.address("http")[0] == "127.0.0.1"
    assert daemon.ready["panel"] == f"http://{daemon.ready['http']}/"
    page = fetch(daemon, "/")
    assert page.status == 200 and b"<title>cohil</title>" in page.body
    assert "default-src 'self'" in page.getheader("Content-Security-Policy")
    assert "frame-ancestors 'none'" in page.getheader("Content-Security-Policy")


@pytest.mark.parametrize("path", ["/nothing", "/../Makefile", "/%2e%2e/http.c", "/protocol.d.ts"])
def test_only_the_panels_own_files_are_served(cohil, path):
    assert fetch(start(cohil), path).status == 404


def test_methods_answer_as_on_the_socket(cohil):
    daemon = start(cohil)
    assert post(daemon, "set", signal="n10.in1", value="2.5 V")["result"] is True
    assert daemon.control.get("n10.in1") == 2.5
    for line in (request("nodes"), request("get", signal="n10.in9"), request("gett"), "{", "[]",
                 f"[{request('faults')}, {request('models')}]"):
        answer = json.loads(fetch(daemon, "/rpc", line, JSON).body)
        assert answer == daemon.control.ask(line.encode())
    assert fetch(daemon, "/rpc", '{"jsonrpc": "2.0", "method": "stats"}', JSON).status == 204


def test_notifications_come_on_the_stream_that_subscribed(cohil):
    daemon = start(cohil)
    stream, other = Stream(daemon), Stream(daemon)
    stream.call("subscribe", frames="70A#*")
    other.call("subscribe", signals="n10.state")
    stream.call("step", ms=1)
    assert stream.notification()["params"]["frame"] == "70A#00"
    assert other.notification()["params"]["values"]["n10.state"]["value"] == "pre-operational"


def test_subscribing_needs_a_stream_that_is_open(cohil):
    daemon = start(cohil)
    assert "/events" in post(daemon, "subscribe", frames=True)["error"]["message"]
    stream = Stream(daemon)
    stream.close()
    wait_until(lambda: fetch(daemon, stream.path, request("stats"), JSON).status == 410)


def test_foreign_hosts_are_refused(cohil):
    daemon = start(cohil)
    for host in ("localhost", "LOCALHOST:8080", "127.0.0.1:1", "[::1]", "[::1]:80"):
        assert switch_off(daemon, {"Host": host}) == 200, host
    for host in ("other.invalid", "localhost.other.invalid", "127.0.0.1.other.invalid:80", "",
                 ":80", "192.0.2.1", "localhost:x", "[]:80", "x" * 500):
        assert switch_off(daemon, {"Host": host}) == 403, host
        assert fetch(daemon, "/", headers={"Host": host}).status == 403


def test_foreign_origins_are_refused(cohil):
    daemon = start(cohil)
    own = f"http://{daemon.ready['http']}"
    assert switch_off(daemon, {"Origin": own}) == 200
    for origin in ("http://other.invalid", "null", "", "http://127.0.0.1:1", own + ".invalid"):
        assert switch_off(daemon, {"Origin": origin}) == 403, origin
        assert fetch(daemon, "/events", headers={"Origin": origin}).status == 403


def test_another_site_can_only_link_to_the_page(cohil):
    daemon = start(cohil)
    assert fetch(daemon, "/", headers={"Sec-Fetch-Site": "cross-site"}).status == 200
    assert fetch(daemon, "/events", headers={"Sec-Fetch-Site": "cross-site"}).status == 403
    assert switch_off(daemon, {"Content-Type": "text/plain"}) == 415
    assert switch_off(daemon, {"Content-Type": "application/json; charset=utf-8"}) == 200
    assert fetch(daemon, "/rpc").getheader("Allow") == "POST"
    assert fetch(daemon, "/", method="DELETE").status == 405


def test_a_token_is_needed_once_it_is_given(cohil):
    daemon = start(cohil, "--http-token-file", cohil.write("token", TOKEN + "\n"))
    for path in ("/", "/main.js", "/events", f"/?token={TOKEN[:-1]}", f"/?token={TOKEN}0"):
        refused = fetch(daemon, path)
        assert refused.status == 401 and not refused.getheader("Set-Cookie")
    assert switch_off(daemon, {}) == 401
    assert switch_off(daemon, {"Authorization": f"Bearer {TOKEN.upper()}"}) == 401
    assert switch_off(daemon, {"Authorization": f"Bearer {TOKEN}"}) == 200

    cookie = fetch(daemon, f"/?token={TOKEN}").getheader("Set-Cookie")
    assert "HttpOnly" in cookie and "SameSite=Strict" in cookie
    headers = {"Cookie": cookie.split(";")[0]}
    assert switch_off(daemon, {**headers, "Host": "192.0.2.1:8080"}) == 200
    assert switch_off(daemon, {**headers, "Host": "other.invalid"}) == 403
    assert switch_off(daemon, {**headers, "Origin": "http://other.invalid"}) == 403
    assert TOKEN not in daemon.errors() + str(daemon.ready)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_token_file_may_come_from_windows(cohil, tmp_path, encoding):
    (tmp_path / "token").write_bytes(f"{TOKEN} \r\n".encode(encoding))
    assert fetch(start(cohil, "--http-token-file", "token"), f"/?token={TOKEN}").status == 200


@pytest.mark.parametrize("token", ["", "short", f"{TOKEN} {TOKEN}", f"{TOKEN};", "x" * 257])
def test_a_weak_or_odd_token_is_refused(cohil, token):
    done = cohil.run("run", *NODE, "--http", 0, "--http-token-file", cohil.write("token", token))
    assert done.returncode == 2 and "token: a token is one word of 16 to 256" in done.stderr


@pytest.mark.parametrize("host", ["0.0.0.0", "[::]"])
def test_other_addresses_need_a_token(cohil, host):
    # The bench file is missing, so that not even a broken check could open the port.
    done = cohil.run("run", "missing.yaml", "--http", f"{host}:0")
    assert done.returncode == 2 and "needs --http-token-file" in done.stderr


def test_requests_are_bounded(cohil):
    daemon = start(cohil)
    assert fetch(daemon, "/rpc", request("stats").ljust(1 << 20), JSON).status == 200
    assert fetch(daemon, "/rpc", b"", {**JSON, "Content-Length": (1 << 20) + 1}).status == 413
    with pytest.raises(ConnectionError):
        fetch(daemon, "/rpc", iter([request("stats").encode()] + [b" " * 65536] * 17), JSON)
    assert fetch(daemon, "/", headers={"Padding": "x" * 32768}).status == 431
    assert fetch(daemon, "/").status == 200


@pytest.mark.parametrize("header", ["Padding", "Cookie"])
def test_a_head_near_the_limit_is_answered(cohil, header):
    daemon = start(cohil)
    for size in (*range(15000, 17000, 100), *range(31500, 32600, 100)):
        assert switch_off(daemon, {header: "a=".ljust(size, "x")}) == 200, size
    assert switch_off(daemon, {header: "a=".ljust(32768, "x")}) == 431


def test_a_stream_arrives_whole_through_a_small_window(cohil):
    daemon = start(cohil)
    stream = Stream(daemon)
    stream.connection.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 16)
    stream.call("subscribe", signals="n10.in1", interval="1 ms", unchanged=True)
    daemon.control.step(5000)  # more than the sockets hold, and less than the daemon keeps
    times = [stream.notification()["params"]["t_ms"] for _ in range(5000)]
    assert times == list(range(times[0], times[0] + 5000))


def test_the_daemon_ends_cleanly_with_streams_open(cohil):
    daemon = start(cohil)
    Stream(daemon)  # a quiet one is suspended, and the server must not be stopped like that
    full = Stream(daemon)
    full.call("subscribe", signals="n10.in1", interval="1 ms", unchanged=True)
    daemon.control.step(20000)
    assert daemon.stop() == 0


def start_long_step(daemon):
    """Returns its connection, once every node has sent a hundred TPDOs."""
    daemon.control.step(1)
    daemon.control.send("000#0100")
    daemon.control.call("subscribe", frames="181#*")
    connection = connect(daemon)
    connection.request("POST", "/rpc", request("step", ms=3600000), JSON)
    for _ in range(100):
        daemon.control.notification()
    return connection


def test_the_long_answer_to_a_step_arrives_whole_though_the_daemon_ends(cohil):
    daemon = start(cohil, nodes=("--node", "ax020411@1-127"))
    stepping = start_long_step(daemon)
    daemon.process.terminate()
    assert len(json.load(stepping.getresponse())["result"]["frames"]) >= 100 * 127
    assert daemon.wait() == 0


def test_streams_are_bounded(cohil):
    daemon = start(cohil)
    streams = [Stream(daemon) for _ in range(16)]
    assert fetch(daemon, "/events").status == 503
    streams[0].close()
    wait_until(lambda: fetch(daemon, streams[0].path, request("stats"), JSON).status == 410)
    assert Stream(daemon).call("faults") == []


def test_a_connection_too_many_waits_for_its_turn(cohil):
    daemon = start(cohil)
    held = [connect(daemon) for _ in range(64)]
    for connection in held:
        connection.request("GET", "/icon.svg")
        assert connection.getresponse().read()
    late = connect(daemon)
    late.request("GET", "/")
    daemon.control.step(1000)
    assert not select.select([late.sock], [], [], 0.2)[0]
    held[0].close()
    assert late.getresponse().status == 200


def test_a_stuck_reader_holds_nothing_up_and_is_told_what_it_lost(cohil):
    daemon = start(cohil, nodes=("--node", "ax021901@1-10"))
    daemon.control.step(1)
    daemon.control.send("000#0100")
    stream = Stream(daemon)
    stream.call("subscribe", trace="pdo")
    before = daemon.control.call("stats")["frames_tx"]
    sent = sum(0x180 <= int(frame[:3], 16) < 0x580 for frame in daemon.control.step(30000))
    stats = daemon.control.call("stats")
    assert stats["ticks"] == 30001 and stats["frames_tx"] - before >= sent >= 10 * 3 * 299
    assert 0 < stats["frames_dropped"] < sent

    for _ in range(sent - stats["frames_dropped"]):
        assert "dropped" not in stream.notification()["params"]
    daemon.control.step(100)
    assert stream.notification()["params"]["dropped"] == stats["frames_dropped"]


def test_the_clock_runs_on_beside_stuck_clients(cohil):
    daemon = start(cohil, clock="real")
    daemon.tcp("http").sendall(b"POST /rpc HTTP/1.1\r\nHost: localhost\r\nContent-Le")
    stream = Stream(daemon)
    stream.call("subscribe", signals=[f"n10.in{n}" for n in range(1, 9)], interval="1 ms",
                unchanged=True)
    stream.call("subscribe", trace=True)

    def is_full():
        daemon.control.send("080#")
        return daemon.control.call("stats")["frames_dropped"] > 0

    wait_until(is_full, "the reader's queue to fill")
    ticks = daemon.control.call("stats")["ticks"]
    wait_until(lambda: daemon.control.call("stats")["ticks"] > ticks + 200)
    assert stream.call("get", signal="n10.state")["value"] == "pre-operational"


def test_other_sites_cookies_do_not_hide_the_token(cohil):
    daemon = start(cohil, "--http-token-file", cohil.write("token", TOKEN))
    ours = fetch(daemon, f"/?token={TOKEN}").getheader("Set-Cookie").split(";")[0]
    name = ours.split("=")[0]
    for odd in ("bare", "=nameless", 'json={"a": 1, "b": [2]}', "spaced=a b", 'open="quote',
                "back=a\\b", "a b=c", "ä=ö", "", f"{name}=stale", "; ".join(["a=1"] * 180)):
        for cookies in (f"{odd}; {ours}", f"{ours}; {odd}", f"{odd};{ours} ;{odd}"):
            assert switch_off(daemon, {"Cookie": cookies}) == 200, cookies
        assert switch_off(daemon, {"Cookie": odd}) == 401, odd
    assert switch_off(daemon, {"Cookie": "a=1", "cookie": ours}) == 200
    assert switch_off(daemon, {"Cookie": f'{name}="{TOKEN}"'}) == 200
    for wrong in (f"x{ours}", f"{ours}x", ours[:-1], f"a={ours}", f"{name}0={TOKEN}", f'{name}=""'):
        assert switch_off(daemon, {"Cookie": wrong}) == 401, wrong


def test_a_slow_answer_holds_up_no_other_request_of_its_stream(cohil):
    daemon = start(cohil, clock="real")
    path = Stream(daemon).path
    post(daemon, "fault", target="n10", kind="sdo-delay", delay="50 ms")
    assert post(daemon, "read", signal="n10.1018.01")["result"]["value"] == 85

    post(daemon, "power", node="n10", on=False)
    waiting = connect(daemon)
    waiting.request("POST", path, request("read", signal="n10.1017", within="60 s"), JSON)
    wait_until(lambda: post(daemon, "stats", path)["result"]["frames_rx"] == 2)
    assert daemon.stop() == 0
    assert "ending" in json.loads(waiting.getresponse().read())["error"]["message"]
