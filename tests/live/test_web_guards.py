"""Who the web server lets in, and that no client can get at the sound."""
import contextlib
import json
import os
import resource
import socket
import struct
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
import websocket

from support.limits import cap_memory, promptly
from support.live import assert_gains, outputs, wait_until
from support.osc import TcpClient, message, slip
from support.product import BUILD
from support.web import Web

# Not the loopback address, so it needs a token; yet no other machine can reach it.
ELSEWHERE = "127.0.0.2"


def status_of_upgrade(web, path="/", **options):
    try:
        web.connect(path, **options).socket.close()
    except websocket.WebSocketBadStatusException as refusal:
        return refusal.status_code
    return 101


def listening_addresses(process):
    sockets = {os.readlink(link) for link in Path(f"/proc/{process.pid}/fd").iterdir()}
    rows = [line.split() for table in Path(f"/proc/{process.pid}/net").glob("tcp*")
            for line in table.read_text().splitlines()[1:]]
    return {tuple(row[1].split(":")) for row in rows
            if row[3] == "0A" and f"socket:[{row[9]}]" in sockets}


def read_to_end(plain):
    try:
        return plain.makefile("rb").read()
    except ConnectionResetError:
        return b""


def test_it_listens_on_loopback_and_only_when_asked(stage):
    without = stage.daemon("--name", "plain")
    assert {int(port, 16) for _, port in listening_addresses(without.process)} == set(without.ports)
    web = Web(stage)
    addresses = {host for host, port in listening_addresses(web.daemon.process)
                 if int(port, 16) == web.port}
    assert "0100007F" in addresses and addresses <= {"0100007F", "0" * 24 + "01000000"}
    assert web.url == f"http://127.0.0.1:{web.port}/"

    for arguments, status, words in [(["--http-port", web.port], 1, "already in use"),
                                     (["--http-port", 70000], 2, "0 to 65535"),
                                     (["--http-bind", ELSEWHERE], 2, "need --http-port"),
                                     (["--http-host", "desk:80"], 2, "no port")]:
        second = stage.start([BUILD / "recintod", "--osc-port", 0, *arguments],
                             stderr=subprocess.PIPE)
        assert words in second.communicate()[1]
        assert second.returncode == status
        stage.processes.remove(second)


def test_a_foreign_host_or_origin_is_refused(stage):
    web = Web(stage, "--http-host", "desk.example")
    own = f"127.0.0.1:{web.port}"
    for host in (own, "LocalHost:9", "[::1]:9", "desk.example", socket.gethostname()):
        assert web.request("/sources", Host=host).status == 200, host
        assert status_of_upgrade(web, host=host, origin=f"http://{host}") == 101, host
    assert status_of_upgrade(web, suppress_origin=True) == 101

    for host in ("other.example", f"other.example:{web.port}", "localhost.other.example",
                 "127.0.0.1.other.example", "localhost:1@other.example", "192.0.2.1", "0.0.0.0/0",
                 "localhost" + " " * 600 + "x", "[::1]x", "[::1", ":"):
        for path in ("/sources", "/?HTML", "/page/index.html"):
            assert web.request(path, Host=host).status == 403, host
        assert status_of_upgrade(web, host=host, origin=f"http://{host}") == 403, host
    for origin in ("http://other.example", "null", "http://127.0.0.1", f"http://{own}.example",
                   f"http://127.0.0.1:{web.port + 1}", f"ftp://{own}", "http://" + "a" * 600):
        assert web.request("/sources", Origin=origin).status == 403, origin
        assert status_of_upgrade(web, origin=origin) == 403, origin
    assert web.request("/sources", **{"Sec-Fetch-Site": "cross-site"}).status == 403
    assert web.request("/?HTML", **{"Sec-Fetch-Site": "cross-site"}).status == 200
    assert status_of_upgrade(web, subprotocols=["osc"]) == 400
    assert status_of_upgrade(web, subprotocols=["osc", "oscquery"]) == 101
    assert b"--http-host" in web.request("/", Host="other.example").body
    assert "the Host 'other.example' is no name of this machine" in web.daemon.log()


def test_off_loopback_it_demands_the_token_and_keeps_it(stage):
    web = Web(stage, "--http-bind", ELSEWHERE)
    assert web.url == f"http://{ELSEWHERE}:{web.port}/?token={web.token}"
    wrong_tokens = ["", web.token[:-1], web.token + "0", web.token + "0" * 600, "0" * 16]
    for query in ["", *(f"&token={token}" for token in wrong_tokens)]:
        for path in ("/sources?VALUE", "/?HOST_INFO", "/?HTML", "/nothing?"):
            assert web.request(path + query).status == 401, path + query
        assert status_of_upgrade(web, "/?BUNDLES" + query) == 401
    assert web.query(f"/sources?token={web.token}&VALUE") == {"VALUE": [16]}
    assert web.request("/sources", Authorization=f"Bearer {web.token}").status == 200
    assert web.connect(f"/?token={web.token}").get("/sources") == [16]
    assert web.request(f"/sources?token={web.token}", Origin="http://other.example").status == 403

    file = stage.folder / "recinto" / "token"
    assert file.stat().st_mode & 0o777 == 0o600
    web.daemon.stop()

    def token_after_restart():
        again = Web(stage, "--http-bind", ELSEWHERE)
        again.daemon.stop()
        return again.token, again.daemon.log()

    assert token_after_restart()[0] == web.token
    file.write_text("\r\n\tMy-own_token-1 \r\n\r\n", encoding="utf-16")
    assert token_after_restart()[0] == "My-own_token-1"
    file.write_text("short")
    token, log = token_after_restart()
    assert len(token) == 16 and token != web.token
    assert f"{file}:1: expected one word of 12 to 64" in log
    assert file.read_text() == "short"


def test_allow_holds_for_the_web_too(stage):
    web = Web(stage, "--allow", "127.0.0.1")
    assert web.request("/sources").status == 200
    assert read_to_end(socket.create_connection((web.host, web.port), 20, (ELSEWHERE, 0))) == b""
    wait_until(lambda: web.osc.status()["refused"] == 1)


def send_oversized_frames(web):
    largest = message("/scene/name", "x" * (65536 - 17))
    assert len(largest) == 65536
    client = web.connect()
    client.send_packet(largest)
    assert "too long" in client.receive()[2]
    client.send_packet(largest + bytes(4))
    assert client.close_code() == 1009

    client = web.connect()
    client.socket.send(" " * 4097)
    assert client.close_code() == 1009

    # Refused from its first bytes, and also when it comes in fragments.
    client = web.connect()
    client.socket.sock.sendall(b"\x82\xff" + struct.pack(">Q", 1 << 27) + bytes(4 + 8192))
    assert client.close_code() == 1009
    client = web.connect()
    for opcode in (2, 0):
        client.socket.send_frame(websocket.ABNF.create_frame(bytes(40000), opcode, fin=0))
    assert client.close_code() == 1009


def send_odd_requests(web):
    start = b"GET /sources HTTP/1.1\r\nHost: localhost\r\n"
    for request, answer in [(b"GET /sources HTTP/1.0\r\n\r\n", b"403"),
                            (start + b"Cookie: " + b"a" * 9000 + b"\r\n\r\n", b"200"),
                            ((start + b"\r\n") * 3, b"200"),
                            (start + b"Upgrade: other\r\n\r\n", b"403"),
                            (start + b"Cookie: " + b"a" * 40000 + b"\r\n\r\n", None),
                            (start + b"Content-Length: 9999999\r\n\r\nabc", None),
                            (start + b"Upgrade: websocket\r\n\r\n", None),
                            (f"CONNECT {web.host}:{web.port} HTTP/1.1\r\n\r\n".encode(), None),
                            (message("/panic") + b"\r\n\r\n", None)]:
        with web.plain_socket() as plain:
            plain.sendall(request)
            response = read_to_end(plain)
        assert response[9:12] == answer if answer else b"FULL_PATH" not in response, request[:60]


def try_to_connect(web):
    """The place of one that has just left may not be free yet."""
    with contextlib.suppress(websocket.WebSocketBadStatusException):
        return web.connect()


def crowd_in(web):
    clients = [wait_until(lambda: try_to_connect(web)) for _ in range(16)]
    assert status_of_upgrade(web) == 503
    silent = [web.plain_socket() for _ in range(100)]
    assert read_to_end(silent[0]) == b""
    assert web.query("/sources?VALUE") == {"VALUE": [64]}
    assert all(client.get("/sources") == [64] for client in clients)
    for each in [*silent, *(client.socket for client in clients)]:
        each.close()
    wait_until(lambda: try_to_connect(web))


def stop_reading(web):
    asker = web.plain_socket()
    asker.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
    client = wait_until(lambda: try_to_connect(web))
    with pytest.raises((ConnectionError, websocket.WebSocketConnectionClosedException)):
        while True:
            client.send("/source/*/*")
    # The one that asked for the tree has only been kept waiting.
    assert len(json.loads(read_to_end(asker).split(b"\r\n\r\n")[1])["CONTENTS"]) > 10


def test_bad_clients_are_dropped_without_touching_the_sound(stage):
    web = Web(stage, "--sources", 64, "--set", "/source/1/azim -30")
    recording = stage.record(np.random.default_rng(1).uniform(-0.1, 0.1, 48000), *outputs(2))
    cap_memory(web.daemon)
    for misbehave in (send_oversized_frames, send_odd_requests, crowd_in, stop_reading):
        with promptly(web.daemon):
            misbehave(web)
    assert web.connect().get("/master/mute") == [0]
    played, heard = recording.finish()
    assert_gains(played[4800:], heard[4800:], [1, 0])


def test_a_flood_over_a_websocket_arrives_whole_and_in_order(stage):
    web = Web(stage)
    client = web.connect()
    frames = [websocket.ABNF.create_frame(message("/source/1/x", number), 2).format()
              for number in range(1, 5001)]
    client.socket.sock.sendall(b"".join(frames * 4))
    assert client.get("/source/1/x") == [5000]
    assert web.osc.status()["rejected"] == 0


def web_thread_ticks(web):
    for task in Path(f"/proc/{web.daemon.process.pid}/task").iterdir():
        if (task / "comm").read_text() == "recinto-web\n":
            return sum(map(int, (task / "stat").read_text().split()[13:15]))


def test_a_client_that_sends_more_after_its_request_gets_all_and_keeps_no_thread_spinning(stage):
    web = Web(stage, "--sources", 32)
    asker = web.plain_socket()
    asker.sendall(b"GET /source HTTP/1.1\r\nHost: localhost\r\n\r\n")
    asker.recv(1)
    asker.sendall(b"\r\n")
    asker.shutdown(socket.SHUT_WR)
    ticks = web_thread_ticks(web)
    web.daemon.run_for(0.6)
    assert web_thread_ticks(web) - ticks < 0.15 * os.sysconf("SC_CLK_TCK")
    assert len(json.loads(read_to_end(asker).split(b"\r\n\r\n")[1])["CONTENTS"]) == 32


def test_a_listener_that_lags_holds_no_one_up_and_then_gets_the_newest(stage):
    web = Web(stage, "--sources", 128)
    lagging, other = web.connect("/?BUNDLES"), web.connect()
    lagging.listen("/source/*/path/points", "/master/gain")
    other.listen("/source/128/path/points")
    # Forty rounds of these would be more than a client may leave unread.
    for step in range(40):
        web.osc.send("/source/*/path/points", *(step + n for n in range(256)))
        wait_until(lambda: other.receive()[1] == step)
    web.osc.send("/master/gain", -9)
    wait_until(lambda: lagging.until("/master/gain")[-1][1] == -9)
    assert web.osc.status()["rejected"] == 0


def busy_seconds(process):
    """Of the control thread, and of the web server's."""
    tasks = Path(f"/proc/{process.pid}/task")
    web = next(task for task in tasks.iterdir() if (task / "comm").read_text() == "recinto-web\n")
    return [int((task / "schedstat").read_text().split()[0]) / 1e9
            for task in (tasks / str(process.pid), web)]


def test_with_no_descriptors_left_callers_wait_and_no_thread_spins(stage):
    web = Web(stage)
    process = web.daemon.process
    web.osc.status()
    taken = {int(path.name) for path in Path(f"/proc/{process.pid}/fd").iterdir()}
    usual = resource.prlimit(process.pid, resource.RLIMIT_NOFILE)
    first_free = min(set(range(len(taken) + 1)) - taken)
    resource.prlimit(process.pid, resource.RLIMIT_NOFILE, (first_free, usual[1]))
    console, browser = TcpClient(web.daemon.ports[0], slip), web.plain_socket()
    browser.sendall(f"GET /sources HTTP/1.1\r\nHost: localhost:{web.port}\r\n\r\n".encode())

    before = busy_seconds(process)
    time.sleep(0.5)
    assert busy_seconds(process) == pytest.approx(before, abs=0.02)
    wait_until(lambda: web.daemon.log().count("new connections have to wait") == 2)
    assert web.osc.get("/master/mute") == [0]

    resource.prlimit(process.pid, resource.RLIMIT_NOFILE, usual)
    assert console.get("/master/mute") == [0]
    assert browser.recv(100).startswith(b"HTTP/1.1 200")
