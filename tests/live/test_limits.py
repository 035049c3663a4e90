"""What the network sends past each limit of docs/limits.md is refused in words, within a second and
a cap on memory. The web's limits are in test_web_guards.py."""
import contextlib
import select
import time

import pytest

from support.limits import MEBIBYTE, cap_memory, promptly
from support.live import held, wait_until
from support.osc import Client, TcpClient, bundle, length_prefixed, message, slip

LOUDER = message("/master/gain", 6)


@pytest.fixture
def daemon(stage):
    (stage.folder / "show.yaml").write_text("{sources: 64, cues: [{master: {gain: 6}}]}")
    running = stage.daemon("show.yaml")
    cap_memory(running)
    yield running
    assert running.osc.get("/master/gain") == [0]
    running.stop()


def nested(packet, depth):
    return packet if depth == 0 else nested(bundle(packet), depth - 1)


def answers_now(client):
    client.send("/sources")
    return select.select([client.socket], [], [], 0.05)[0]


def refusal_of(daemon, packet):
    with promptly(daemon):
        daemon.osc.send_packet(packet)
        return daemon.osc.until("/error")[-1][2]


def test_packets(daemon):
    for packet, words in [
        (message("/" + "a" * 255, 0), "longer than 255 bytes"),
        (message("/master/gain", *[0] * 261), "more than 260 arguments"),
        (message("/scene/name", "a" * 60000), "too long"),
        (nested(LOUDER, 9), "nested more than 8 deep"),
        (nested(LOUDER, 900), "nested more than 8 deep"),
        (bundle(LOUDER, *[message("/source/*/*")] * 2000), "too many answers"),
        (bundle(*[message("/cue/go", 1)] * 17), "too many cues"),
        (bundle(LOUDER, at=time.time() + 86500), "more than a day ahead"),
    ]:
        assert words in refusal_of(daemon, packet)
    daemon.osc.send_packet(nested(message("/sources"), 8))
    assert daemon.osc.receive() == ["/sources", 64]


@pytest.mark.parametrize("frame", [slip, length_prefixed])
def test_the_size_of_a_packet_in_a_stream(daemon, frame):
    largest = message("/scene/name", "x" * (65536 - 17))
    client = TcpClient(daemon.ports[0], frame)
    with promptly(daemon):
        client.send_packet(largest)
        assert "the text is too long" in client.receive()[2]
        with contextlib.suppress(ConnectionError):
            client.send_packet(largest + bytes(4))
        assert client.is_closed()
    wait_until(lambda: "a packet is longer than 65536 bytes" in daemon.log())


@pytest.mark.parametrize("element, count, bundles", [
    (message("/master/dim", 1), 2048, 8), (message("/source/1/x", "0" * 1000), 32, 128)],
    ids=["messages", "bytes"])
def test_the_queue_of_timed_messages(daemon, element, count, bundles):
    later = bundle(*[element] * count, at=time.time() + 3600)
    client = TcpClient(daemon.ports[0], length_prefixed)
    with promptly(daemon):
        for _ in range(bundles):
            client.send_packet(later)
        assert client.answers_so_far() == []
        client.send_packet(later)
        assert "too many messages are waiting" in client.receive()[2]


@pytest.mark.parametrize("packet", [message("/source/*/x", 1), message("/no/such/address", 1)],
                         ids=["good", "bad"])
def test_a_flood_is_shed_and_soon_over(daemon, packet):
    flooder, asker = Client(daemon.ports[0]), Client(daemon.ports[0])
    with promptly(daemon):
        with held(daemon.process):
            for _ in range(30000):
                flooder.send_packet(packet)
        wait_until(lambda: answers_now(asker))
    assert daemon.osc.status()["lost"] > 0


def test_dumps(daemon):
    askers = [Client(daemon.ports[0]) for _ in range(9)]
    with promptly(daemon):
        with held(daemon.process):
            for asker in askers:
                asker.send("/dump")
        assert "8 dumps are being sent" in askers[-1].receive()[2]


def test_saves_and_recordings_of_paths(daemon):
    saves = [message("/scene/save", f"scene{number}") for number in range(9)]
    assert "8 scenes are waiting" in refusal_of(daemon, bundle(*saves))
    starts = [message(f"/source/{n}/path/record/start", f"path{n}") for n in range(1, 34)]
    assert "32 paths are being recorded" in refusal_of(daemon, bundle(*starts))


def test_lists(daemon):
    names = [f"{number:03}" for number in range(300)]
    for name in reversed(names):
        (daemon.stage.folder / f"{name}.score").touch()
    assert daemon.osc.get("/score/list") == [250, *(f"{name}.score" for name in names[:250])]
    assert "32 lists are waiting" in refusal_of(daemon, bundle(*[message("/score/list")] * 33))
    for _ in range(32):
        daemon.osc.until("/score/list")


def test_the_oldest_reply_port_is_forgotten(daemon):
    listener = Client(daemon.ports[0])
    listener.get("/sources")
    senders = [Client(daemon.ports[0]) for _ in range(65)]
    for sender in senders:
        sender.send("/reply", listener.socket.getsockname()[1])
    senders[1].send("/sources")
    assert listener.receive() == ["/sources", 64]
    assert senders[0].get("/sources") == [64]


def test_a_recorded_score_stops_while_it_can_still_be_played(daemon):
    daemon.do("/score/record", "long")
    client = TcpClient(daemon.ports[0], length_prefixed)
    renamings = bundle(*[message("/source/*/name", letter * 128) for letter in "𝄞𝄢" * 50])
    for _ in range(21):
        client.send_packet(renamings)
    wait_until(lambda: "the recording has stopped" in daemon.log())
    assert "it has the 64 MiB" in daemon.osc.until("/error")[-1][2]
    path = daemon.stage.folder / "long.score"
    assert 0 <= 64 * MEBIBYTE - path.stat().st_size < 600
    assert path.read_bytes().endswith(b"\n")
    path.unlink()


def test_subscribers_and_clients_are_capped_and_a_stalled_one_holds_nobody_up(daemon):
    osc, port = daemon.osc, daemon.ports[0]
    deaf = [Client(port) for _ in range(17)]
    with promptly(daemon):
        for client in deaf:
            client.send("/subscribe")
        assert "oldest" in deaf[0].until("/error")[-1][2]
    assert osc.status()["subscribers"] == 16

    stalled = TcpClient(port)
    stalled.send("/subscribe")
    wait_until(lambda: osc.status()["clients"] == 1)
    with promptly(daemon), contextlib.suppress(ConnectionError):
        while osc.status()["clients"] == 1:
            stalled.send("/source/*/*")
    wait_until(lambda: osc.status()["subscribers"] == 15)
    assert "does not read" in daemon.log() and osc.status()["unsent"] > 0

    with promptly(daemon):
        silent = TcpClient(port)
        speaking = [TcpClient(port) for _ in range(31)]
        assert all(client.get("/sources") == [64] for client in speaking)
        assert (last := TcpClient(port)).get("/sources") == [64] and silent.is_closed()
        assert TcpClient(port).is_closed()
    assert last.status()["clients"] == 32
