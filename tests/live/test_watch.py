"""`recinto watch`, into a pipe and on a terminal."""
import fcntl
import os
import re
import select
import signal
import socket
import struct
import subprocess
import termios
import unicodedata

import numpy as np
import pytest

from support.live import outputs, wait_until
from support.product import BUILD, recinto, set_options, write_sound

TONE = 0.1 * np.sin(2 * np.pi * np.arange(4800) / 48)
HOME = "\x1b[H"
USUAL_SCREEN = "\x1b[?1049l"
SHOW_CURSOR = "\x1b[?25h"
COLOUR = re.compile(r"\x1b\[[\d;]+m")


def start_daemon(stage, sources, *settings, layout="stereo", port=0):
    """The port comes second, since a Daemon always listens on a free one too."""
    ports = ["--osc-port", port] if port else []
    return stage.daemon("--no-connect", "--sources", sources, "--layout", layout, *ports,
                        *set_options(settings))


def snapshot(daemon):
    return recinto("watch", "--once", "--to", daemon.ports[0]).stdout


def table(text, title):
    """The rows under a heading, by their first cell."""
    rows = re.search(rf"^ *{title} .*\n((?:.+\n)*)", text, re.MULTILINE)[1]
    return {row.split("  ")[0]: row for row in map(str.strip, rows.splitlines())}


def reasons(text, title):
    start = re.search(rf"^ *{title} .*why silent", text, re.MULTILINE)
    column = len(start[0]) - len("why silent")
    return [row[column:] for row in text[start.end() + 1:].split("\n\n")[0].splitlines()]


def width_of(line):
    return sum(2 if unicodedata.east_asian_width(letter) == "W" else 1 for letter in line)


class Screen:
    """Runs watch on a terminal of its own."""

    def __init__(self, stage, port, rows=24, columns=80, env=None):
        self.master, self.slave = os.openpty()
        self.usual_mode = termios.tcgetattr(self.slave)
        self.written = b""
        self.resize(rows, columns)
        self.process = stage.start(
            ["setsid", "--ctty", BUILD / "recinto", "watch", "--to", port],
            {"TERM": "xterm", "NO_COLOR": "", **(env or {})}, stdin=self.slave, stdout=self.slave)

    def resize(self, rows, columns):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def press(self, keys):
        os.write(self.master, keys.encode())

    def output(self):
        while select.select([self.master], [], [], 0)[0]:
            self.written += os.read(self.master, 65536)
        return self.written.decode(errors="replace")

    def text(self):
        """The last frame that is sure to be whole."""
        frames = ["", *self.output().split(HOME)]
        return re.sub(r"\x1b\[[\d;?]*[a-zA-Z]|\r", "", frames[-2])

    def wait_for(self, pattern):
        return wait_until(lambda: re.search(pattern, text := self.text()) and text)

    def is_restored(self):
        output = self.output()
        return (output.endswith(SHOW_CURSOR + USUAL_SCREEN)
                and termios.tcgetattr(self.slave) == self.usual_mode)

    def close(self):
        os.close(self.master)
        os.close(self.slave)


@pytest.fixture
def open_screen(empty_stage):
    screens = []

    def start(*arguments, **options):
        screens.append(Screen(empty_stage, *arguments, **options))
        return screens[-1]

    yield start
    for screen in screens:
        screen.close()


@pytest.fixture
def closed_port():
    """Ours, so that nothing else can answer, but connected elsewhere, so that it refuses."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as holder:
        holder.bind(("127.0.0.1", 0))
        holder.connect(holder.getsockname())
        yield holder.getsockname()[1]


def test_it_says_why_each_source_and_output_is_silent(stage):
    write_sound(stage.folder / "rain.wav", TONE)
    daemon = start_daemon(
        stage, 10, "/source/1/name flute", "/source/1/aed -30 10 2", "/source/1/gain -6",
        "/source/2/mute 1", "/source/3/gain -144", "/source/4/dist 5000", "/source/5/parked 1",
        "/source/6/method direct", "/source/6/speaker 1", "/source/8/file rain.wav",
        "/source/8/play 0", "/speaker/2/mute 1", "/speaker/3/enable 0", layout="quad")
    daemon.osc.send("/source/6/speaker", 9)
    recording = stage.record(TONE, *outputs(3))
    for number in range(2, 7):
        stage.tool("jack_connect", "player:out", f"recinto:in_{number}")
    stage.tool("jack_connect", "system:capture_1", "recinto:in_7")

    text = snapshot(daemon)
    assert re.match(r"quad +48000 Hz +period 128 +load \d+ % +xruns \d+ +lost packets 0\n"
                    r"master 0.0 dB +limiter idle\n", text)
    assert table(text, "source")["1"].split() == [
        "1", "flute", "-30", "10", "2.0", "auto", "-6.0", "-20", "|||||||..."]
    assert re.search(r"rain\.wav +0:00", table(text, "source")["8"])
    assert reasons(text, "source") == [
        "", "muted", "gain off", "very far away", "parked", "output 9 missing", "no signal",
        "file paused", "input not connected", "input not connected"]
    assert reasons(text, "output") == ["", "muted", "disabled", "not connected"]

    for address in "/master/mute", "/master/dim", "/source/2/solo", "/speaker/4/solo":
        daemon.osc.send(address, 1)
    text = snapshot(daemon)
    assert re.search("MUTED +DIMMED", text)
    assert reasons(text, "source")[:2] == ["master muted, another is soloed", "master muted, muted"]
    assert reasons(text, "output")[0] == "master muted, another is soloed"
    recording.finish()


def test_names_and_rejected_messages_stay_text(stage):
    daemon = start_daemon(stage, 2)
    daemon.osc.send("/source/1/name", "a\x1b[2J\n\u202eb")
    daemon.osc.send(b"/\x1b]0;title\x07\xff", 1)
    daemon.osc.send("/source/1/gain", "loud")
    daemon.osc.answers_so_far()
    text = snapshot(daemon)
    assert text.replace("\n", "").isprintable()
    assert r"a\x1b[2J\x0a?b" in table(text, "source")["1"]
    assert rf"127.0.0.1:{daemon.osc.port}  /\x1b]0;title\x07\xff: " in text
    assert re.search(r"/source/1/gain: .*loud", text)


def test_a_pipe_gets_snapshots_until_its_reader_leaves(stage):
    daemon = start_daemon(stage, 1)
    watch = stage.start([BUILD / "recinto", "watch", "--to", daemon.ports[0]],
                        stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert watch.stdout.readline().startswith("stereo")
    daemon.osc.send("/source/1/x", 1)
    assert any(re.match(r" +1 +45 +0 +1\.4 ", line) for line in watch.stdout)
    watch.stdout.close()
    assert (watch.wait(20), watch.stderr.read()) == (0, "")
    assert daemon.osc.status()["subscribers"] == 0


def test_once_fails_without_a_daemon(closed_port):
    result = recinto("watch", "--once", "--to", closed_port, status=1)
    assert result.stdout == ""
    assert f"nothing is listening on 127.0.0.1:{closed_port}" in result.stderr
    assert "unexpected argument" in recinto("watch", "it", status=2).stderr


def test_the_screen_fits_scrolls_and_follows_the_daemon(stage, open_screen):
    daemon = start_daemon(stage, 100, "/source/{1,2,3,4}?/name 笛の音と長い名前の続き",
                          "/source/100/name last", layout="octagon")
    screen = open_screen(daemon.ports[0])
    assert re.search(r" 1-9 .* input not connected", screen.wait_for("more: arrows scroll"))
    assert COLOUR.search(screen.output())
    screen.press("\x1b[B")
    screen.wait_for(r"why silent\n +10 ")
    screen.press("\x1b[F")
    screen.wait_for(r"100 +last")

    for rows, columns in (8, 30), (2, 5), (60, 130):
        screen.resize(rows, columns)
        lines = wait_until(lambda: len(lines := screen.text().split("\n")) == rows and lines)
        assert max(map(width_of, lines)) <= columns

    daemon.osc.send("/layout", "stereo")
    daemon.osc.send("/source/100/method", "direct")
    daemon.osc.send("/source/100/speaker", 8)
    assert list(table(screen.wait_for("output 8 missing"), "output"))[:2] == ["1", "2"]

    daemon.stop()
    screen.wait_for("NO DAEMON")
    start_daemon(stage, 1, layout="quad", port=daemon.ports[0])
    assert list(table(screen.wait_for("^quad"), "source")) == ["1"]


@pytest.mark.parametrize("ending", ["q", "\x03", signal.SIGTERM])
def test_the_terminal_is_restored(open_screen, closed_port, ending):
    screen = open_screen(closed_port, env={"NO_COLOR": "1"})
    screen.wait_for("NO DAEMON")
    assert not screen.is_restored() and not COLOUR.search(screen.output())
    if isinstance(ending, str):
        screen.press(ending)
    else:
        screen.process.send_signal(ending)
    assert screen.process.wait(20) == 0
    wait_until(screen.is_restored)


def test_it_tells_of_a_missing_jack_server_and_of_rejoins(empty_stage):
    empty_stage.start_server()
    daemon = start_daemon(empty_stage, 1)
    assert "JACK" not in snapshot(daemon)
    empty_stage.kill_server()
    daemon.wait_for_status(jack="waiting")
    assert snapshot(daemon).startswith("NO JACK SERVER")
    empty_stage.start_server()
    daemon.wait_for_status(jack="joined")
    assert re.findall(r".{3}JACK \S+ \S+", snapshot(daemon)) == ["   JACK rejoins 1"]
    daemon.stop()
