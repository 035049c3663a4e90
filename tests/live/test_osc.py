"""The daemon's answers."""
import re
import shutil
import subprocess
import time

import pytest

from support.live import wait_until
from support.osc import Client, bundle, message, string
from support.product import BUILD, recinto
from support.sofa import KEMAR_PATH


@pytest.fixture
def daemon(stage):
    running = stage.daemon("--sources", 12)
    yield running
    running.stop()


@pytest.fixture
def osc(daemon):
    return daemon.osc


def test_every_address_in_the_reference_answers_with_its_default(stage):
    osc = stage.daemon().osc
    rows = re.findall(r"^\| `(\S+)` \| [^|]+ \| ([^|]+) \|", recinto("reference").stdout, re.M)
    assert len(rows) > 30
    for address, default in rows:
        answer = osc.get(address.replace("N", "1"))
        words = [f"{value:g}" if isinstance(value, float) else str(value) for value in answer]
        assert " ".join(words) == default.replace("N", "1").strip('"'), address


def test_all_kinds_of_number_are_interchangeable(osc):
    for tag, value in [("i", -1), ("f", -2.5), ("d", -3.25), ("h", -4), ("s", "-5.5"), ("S", "-6")]:
        osc.send("/source/1/gain", value, tags=tag)
        assert osc.get("/source/1/gain") == [float(value)]
    for tag, value in [("T", 1), ("F", 0)]:
        osc.send("/source/1/mute", tags=tag)
        assert osc.get("/source/1/mute") == [value]
    osc.send_packet(string("/source/1/gain"))
    assert osc.receive() == ["/source/1/gain", -6]


@pytest.mark.parametrize("press, release", [(1.0, 0.0), (127, 0)])
def test_a_console_button_works_as_panic(osc, press, release):
    for value, muted in [(release, 0), (press, 1), (release, 1)]:
        osc.send("/panic", value)
        assert osc.get("/master/mute") == [muted]


def test_values_are_clamped_and_angles_wrap(osc):
    osc.send("/source/1/aed", 270, 100, -3)
    osc.send("/master/gain", 1e30)
    osc.send("/source/1/mute", 127)
    assert osc.get("/source/1/aed") == [-90, 90, 0]
    assert osc.get("/master/gain") + osc.get("/source/1/mute") == [24, 1]


def test_positions_and_rotations_read_back_in_every_form(osc):
    osc.send("/source/1/aed", 90, 0, 2)
    osc.send("/source/1/y", 2)
    assert osc.get("/source/1/aed") == pytest.approx([45, 0, 8 ** 0.5])
    osc.send("/source/1/xyz", 0, 0, 0)
    osc.send("/source/1/dist", 1)
    assert osc.get("/source/1/xyz") == pytest.approx([0.5 ** 0.5, 0.5 ** 0.5, 0])
    osc.send("/listener/ypr", -100, 20, 30)
    osc.send("/listener/quat", *osc.get("/listener/quat"))
    assert osc.get("/listener/ypr") == pytest.approx([-100, 20, 30], abs=1e-3)


@pytest.mark.parametrize("pattern, chosen", [
    ("/source/*/mute", range(1, 13)), ("/source/?/mute", range(1, 10)),
    ("/source/1[!0]/mute", [11, 12]), ("/s*/{2,10}/mu[s-u]e", [2, 10]), ("/*/mute", [])])
def test_patterns(osc, pattern, chosen):
    osc.send(pattern, 1)
    osc.send("/source/*/mute")
    assert osc.answers_so_far() == [[f"/source/{n}/mute", int(n in chosen)] for n in range(1, 13)]


def test_bad_messages_earn_an_error_and_change_nothing(osc):
    osc.send("/source/1/*")
    before = osc.answers_so_far()
    for packet, address, words in [
        (message("/source/1/gian", 1), "/source/1/gian", "/source/1/gain"),
        (message("/source/13/gain", 1), "/source/13/gain", "1 to 12"),
        (message("/source/N/gain", 1), "/source/N/gain", "unknown"),
        (message("/source/1"), "/source/1", "start of an address"),
        (message("/panic", 1, 2), "/panic", "got 2 values"),
        (message("/source/1/aed", 1, 2), "/source/1/aed", "got 2 values"),
        (message("/source/1/gain", "loud"), "/source/1/gain", "not a number"),
        (message("/source/1/{gain,aed}", 1), "/source/1/{gain,aed}", "got 1 value"),
        (message("/source/1/name", b"\xff"), "/source/1/name", "UTF-8"),
        (message("/source/1/gain", tags="b"), "/source/1/gain", "type 'b'"),
        (message("/source/1/gain", tags="f"), "/source/1/gain", "type tags"),
        (message("/speaker/3/aed"), "/speaker/3/aed", "no speaker 3"),
        (message("/sources", 4), "/sources", "at the start"),
        (message("/reply", 70000), "/reply", "65535"),
        (bundle(message("/source/1/gain", -1), message("/nothing", 1)), "/nothing", "whole bundle"),
        (bundle(message("/source/1/gain", -1))[:-4], "", "cut short"),
        (b"hello", "", "not an OSC"), (b"", "", "not an OSC"),
    ]:
        osc.send_packet(packet)
        answer = osc.receive()
        assert answer[:2] == ["/error", address] and words in answer[2], answer
    osc.send("/error", "/a", "never answered")
    osc.send("/source/1/*")
    assert osc.answers_so_far() == before


def test_the_log_is_rate_limited_and_cannot_be_forged(daemon, osc):
    started = time.monotonic()
    for _ in range(300):
        osc.send("/a\nrecintod: forged\x1b", 1)
        osc.receive()
    seconds = time.monotonic() - started
    assert osc.status()["rejected"] == 300
    wait_until(lambda: "more messages" in daemon.log())
    assert 1 <= daemon.log().count("\\x0arecintod: forged\\x1b") <= 5 * (seconds + 2)
    assert "\nrecintod: forged" not in daemon.log()


def test_reply_sends_one_senders_answers_to_another_port(daemon, osc):
    listener, other = Client(daemon.ports[0]), Client(daemon.ports[0])
    osc.send("/reply", listener.port)
    osc.send("/master/gain")
    osc.send("/nothing")
    assert listener.receive() == ["/master/gain", 0]
    assert listener.receive()[0] == "/error"
    assert other.get("/master/dim") == [0]
    osc.send("/reply", 0)
    assert osc.get("/reply") == [0]


def test_bundles_wait_for_their_timetags(osc):
    now = time.time()
    osc.send_packet(bundle(message("/master/gain", -2), message("/master/gain"), at=now + 0.6))
    osc.send_packet(bundle(message("/master/gain", -1), message("/master/gain"), at=now + 0.3))
    osc.send_packet(bundle(message("/master/dim"), at=now - 100))
    answers = [(osc.receive(), time.time() - now) for _ in range(3)]
    assert [answer for answer, _ in answers] == \
        [["/master/dim", 0], ["/master/gain", -1], ["/master/gain", -2]]
    assert answers[1][1] >= 0.3 and answers[2][1] >= 0.6


def test_files_named_over_the_network_stay_in_the_folder(stage):
    folder = stage.folder / "show"
    folder.mkdir()
    shutil.copy(KEMAR_PATH, folder / "head.sofa")
    shutil.copy(KEMAR_PATH, stage.folder / "show-next-door.sofa")
    (folder / "link.sofa").symlink_to(KEMAR_PATH)
    daemon = stage.daemon("--dir", folder)
    for name in ("../show-next-door.sofa", KEMAR_PATH, "link.sofa", "gone.sofa"):
        daemon.osc.send("/binaural/hrtf", name)
        assert "in the show's folder" in daemon.osc.receive()[2]
    daemon.osc.send("/binaural/hrtf", "head.sofa")
    daemon.finish_loading()
    assert daemon.osc.get("/binaural/hrtf") == [str(folder / "head.sofa")]
    daemon.stop()


def test_send_get_and_status(daemon):
    to = ("--to", f"localhost:{daemon.ports[0]}")
    assert recinto("send", "/source/2/aed", -30.5, "0.0", 2, *to).stdout == ""
    recinto("send", *to, "/source/1/name", "007")
    recinto("send", *to, "/source/2/name", "first", "violin")
    assert recinto("get", "/source/2/aed", *to).stdout == "/source/2/aed -30.5 0 2\n"
    assert recinto("get", "/source/[12]/name", *to).stdout == \
        '/source/1/name 007\n/source/2/name "first violin"\n'
    assert "rate: 48000\nperiod: 128\nsources: 12\n" in recinto("status", *to).stdout
    assert "/master/gain" in recinto("send", "/master/gian", 0, *to, status=1).stderr
    assert "both on output" in recinto("send", "/speaker/1/out", 2, *to, status=1).stderr


def test_get_never_passes_off_some_answers_as_all(empty_stage):
    empty_stage.start_server(ports=2048)
    daemon = empty_stage.daemon("--sources", 1024)
    daemon.osc.send("/source/1/*")
    count = 1024 * len(daemon.osc.answers_so_far())
    result = subprocess.run([BUILD / "recinto", "get", "/source/*/*", "--to", str(daemon.ports[0])],
                            capture_output=True, text=True)
    if result.stdout.count("\n") == count:
        assert result.returncode == 0
    else:
        assert result.returncode == 1 and "answers were lost" in result.stderr
    daemon.stop()


def test_a_command_with_no_daemon_to_talk_to():
    vacated = Client(0)
    vacated.socket.close()
    for command in (["status"], ["send", "/panic"], ["get", "/layout"]):
        assert "start recintod" in recinto(*command, "--to", vacated.port, status=1).stderr
