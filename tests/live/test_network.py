"""TCP, IPv6, --allow, timetags, subscribers, and clients that misbehave."""
import socket
import time

import numpy as np
import pytest

from support.live import outputs, wait_until
from support.osc import Client, TcpClient, bundle, length_prefixed, message, slip
from support.product import recinto
from support.sound import sine


def has_ipv6():
    try:
        Client(0, "::1").socket.close()
    except OSError:
        return False
    return True


def test_tcp_in_both_framings_and_in_any_pieces(stage):
    daemon = stage.daemon()
    for frame in (slip, length_prefixed):
        client = TcpClient(daemon.ports[0], frame)
        # As floats, these two hold SLIP's end and escape bytes.
        for x in (-2.0, 1.7109375):
            for byte in frame(bundle(message("/source/1/x", x), message("/source/1/x"))):
                client.socket.sendall(bytes([byte]))
            assert client.receive() == ["/source/1/x", x]
        client.socket.sendall(b"".join(frame(message("/source/1/y", y)) for y in range(2000)))
        assert client.get("/source/1/y") == [1999]
        assert "nearest" in client.error_for("/master/gian", 1)
        assert client.dump() == daemon.osc.dump()
    stage.tool("oscsend", f"osc.tcp://127.0.0.1:{daemon.ports[0]}", "/master/gain", "f", -7)
    wait_until(lambda: daemon.osc.get("/master/gain") == [-7])

    mute = message("/master/mute", 1)
    for stream in (b"POST / HTTP/1.1\r\n\r\n" + slip(mute), b"\0\1\0\1" + mute,
                   b"\xc0\xdb\0" + slip(mute), b"/" * 70000 + slip(mute)):
        client = TcpClient(daemon.ports[0])
        client.socket.sendall(stream)
        assert client.is_closed()
    assert daemon.osc.get("/master/mute") == [0]
    daemon.stop()


def test_a_taken_tcp_port_leaves_udp_working(stage):
    with socket.create_server(("127.0.0.1", 0)) as other:
        daemon = stage.daemon("--osc-port", other.getsockname()[1])
    assert Client(daemon.ports[1]).get("/sources") == [16]
    assert "for TCP" in daemon.log()


@pytest.mark.skipif(not has_ipv6(), reason="this host has no IPv6")
def test_ipv6(stage):
    port = stage.daemon().ports[0]
    for client in (Client(port, "::1"), TcpClient(port, host="::1")):
        assert client.get("/sources") == [16]
    assert recinto("get", "/sources", "--to", f"[::1]:{port}").stdout == "/sources 16\n"


@pytest.mark.parametrize("bind", [[], ["--bind", "::ffff:127.0.0.1"]] if has_ipv6() else [[]])
def test_senders_outside_allow_change_nothing(stage, bind):
    daemon = stage.daemon(*bind, "--allow", "127.0.0.0/30", "--allow", "127.9.9.9")
    port = daemon.ports[0]
    outsider = Client(port, own_host="127.0.0.4")
    for packet in (message("/master/mute", 1), message("/adm/obj/1/mute", 1), message("/status")):
        outsider.send_packet(packet)
    assert TcpClient(port, own_host="127.9.9.8").is_closed()
    assert Client(port, own_host="127.0.0.3").get("/master/mute") == [0]
    assert TcpClient(port, own_host="127.9.9.9").get("/source/1/mute") == [0]
    assert daemon.osc.status()["refused"] == 4
    assert "outside --allow" in daemon.log()
    outsider.socket.setblocking(False)
    with pytest.raises(BlockingIOError):
        outsider.receive()
    daemon.stop()


def test_timetags_land_within_64_frames(stage):
    """A step's 20 ms of smoothing begins at its time, and the gain runs half a tick behind."""
    halfway_frames = 480 + 64
    daemon = stage.daemon("--layout", "ring:1")
    recording = stage.record(np.full(4800, 0.5), *outputs(1))
    wanted, is_steady = [], []
    while sum(is_steady) < 9:
        when = time.time() + 0.04
        before = recording.frame_at(when)
        gain = 0 if len(wanted) % 2 else -144
        daemon.osc.send_packet(bundle(message("/source/1/gain", gain), at=when))
        time.sleep(max(0, when - time.time()))
        wanted.append(recording.frame_at(when) + halfway_frames)
        # A busy machine stops the dummy driver's clock now and then, and no frame has that time.
        is_steady.append(abs(recording.frame_at(when) - before) < 16)
        wait_until(lambda: daemon.osc.status()["queued"] == 0)
        recording.run_for(1920)
    is_high = recording.finish()[1][:, 0] > 0.25
    errors = (np.flatnonzero(np.diff(is_high)) - wanted)[is_steady]
    print("errors in frames:", np.round(errors), "of", len(wanted))
    assert np.median(np.abs(errors)) <= 64
    daemon.stop()


def test_a_subscriber_hears_changes_meters_and_rejections(stage):
    daemon = stage.daemon("--sources", 2, "--layout", "ring:1", "--no-connect")
    osc, listener = daemon.osc, Client(0)
    osc.error_for("/earlier", 1)
    recording = stage.record(sine(0.1), "recinto:out_1")
    osc.send("/subscribe", listener.port)
    first = listener.until("/meter/limiter")
    assert first[0][:2] == ["/rejected", "/earlier"] and first[0][3] == f"127.0.0.1:{osc.port}"
    assert ["/meter/source/2", -144, 0] in first
    wait_until(lambda: ["/meter/source/1", -12, 1] in first or first.append(listener.receive()))

    Client(daemon.ports[0]).send_packet(
        bundle(*[message("/source/1/gain", gain) for gain in range(-30, -5)],
               message("/adm/obj/2/azim", 90.0)))
    news = listener.until("/source/2/y")
    wait_until(lambda: ["/meter/out/1", -18, 1] in news or news.append(listener.receive()))
    assert [item for item in news if not item[0].startswith("/meter")] == [
        ["/source/1/gain", -6], ["/source/2/aed", -90, 0, 1], ["/source/2/azim", -90],
        ["/source/2/xyz", -1, 0, 0], ["/source/2/x", -1], ["/source/2/y", 0]]
    osc.send("/unsubscribe")
    assert osc.status()["subscribers"] == 0
    recording.finish()
    daemon.stop()


def test_dump_gives_what_the_queries_give(stage):
    daemon = stage.daemon("--layout", "quad", "--set", "/source/16/name last")
    state = daemon.osc.dump()
    asked = {}
    reader = TcpClient(daemon.ports[0])
    for pattern in ("/*", "/*/*", "/*/*/*"):
        reader.send(pattern)
        asked.update({answer[0]: answer[1:] for answer in reader.answers_so_far()})
    assert state == asked and state["/source/16/name"] == ["last"]
    printed = recinto("get", "/dump", "--to", daemon.ports[0]).stdout
    assert [line.split()[0] for line in printed.splitlines()] == list(state)
    daemon.stop()


def test_a_subscriber_that_has_gone_is_dropped_and_costs_no_one_an_answer(stage):
    daemon = stage.daemon()
    gone = Client(daemon.ports[0])
    gone.send("/subscribe")
    gone.receive()
    gone.socket.close()
    for x in range(200):
        daemon.osc.send("/source/*/x", x)
        assert daemon.osc.get("/source/1/x") == [x]
    wait_until(lambda: daemon.osc.status()["subscribers"] == 0)
    assert daemon.osc.status()["unsent"] == 0

    daemon.osc.send("/subscribe", daemon.ports[0])
    wait_until(lambda: daemon.osc.status()["unsent"] > 0)
    assert daemon.osc.status()["rejected"] == 0, "it must not talk to itself"
    daemon.stop()
