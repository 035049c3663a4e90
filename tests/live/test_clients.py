"""The shipped help files and examples, run by Pd and sclang against a daemon."""
import json
import re
import shutil
import socket
import subprocess
import time

import pytest

from support.live import wait_until
from support.osc import Client
from support.product import ROOT, write_sound
from support.sound import sine

CLIENTS = ROOT / "tools" / "clients"
DEFAULT_PORT = "4001"
PD_DISPLAYS = ("floatatom", "listbox", "symbolatom")
SHOW = """\
version: 1
layout: octagon
cues:
  - {name: quiet, master: {gain: -20}}
  - {name: loud, master: {gain: 0}}
"""


def install(client, folder, daemon):
    """A copy in which the daemon's port stands for the default one, even as the default."""
    shutil.copytree(CLIENTS / client, folder)
    for path in folder.rglob("*"):
        if path.is_file():
            path.write_text(path.read_text().replace(DEFAULT_PORT, str(daemon.ports[0])))
    return folder


def wait_for_value(daemon, address, *values):
    wait_until(lambda: daemon.osc.get(address) == pytest.approx(list(values), abs=1e-4))


def restart(daemon):
    daemon.stop()
    return daemon.stage.daemon("--osc-port", daemon.ports[0])


@pytest.fixture
def daemon(stage):
    (stage.folder / "show.yaml").write_text(SHOW)
    return stage.daemon("show.yaml")


class Program:
    """A client with a home folder of its own, and all that it prints."""

    def start(self, stage, command, env=None, **options):
        home = str(stage.folder / "home")
        folders = {"HOME": home, "XDG_RUNTIME_DIR": home, "XDG_CACHE_HOME": f"{home}/.cache",
                   "XDG_CONFIG_HOME": f"{home}/.config", "XDG_DATA_HOME": f"{home}/.local/share"}
        self.log_path = stage.folder / "client.log"
        with open(self.log_path, "w") as log:
            self.process = stage.start(command, {**folders, **(env or {})}, stdout=log,
                                       stderr=subprocess.STDOUT, cwd=stage.folder, **options)

    def log(self):
        return self.log_path.read_text()

    def expect(self, pattern):
        """Waits for a whole line that matches."""
        try:
            wait_until(lambda: re.search(f"^{pattern}$", self.log(), re.M))
        except AssertionError:
            pytest.fail(f"no line matches {pattern!r} in:\n{self.log()}")


def top_level_boxes(patch):
    """The text of each box, by its number. A display is known by its kind."""
    boxes, depth = [], 0
    for record in re.split(r"(?<!\\);\n", patch)[:-1]:
        _, kind, *words = record.replace(" \\,", ",").replace("\\", "").split()
        depth += {"canvas": 1, "restore": -1}.get(kind, 0)
        if depth == 1 and kind not in ("canvas", "connect", "declare"):
            boxes.append(kind if kind in PD_DISPLAYS else " ".join(words[2:]))
    return boxes


def with_hands_and_eyes(patch, port):
    """`NUMBER MESSAGE` over TCP goes to that box, and the displays print what they show."""
    boxes = top_level_boxes(patch)
    added = ["obj 0 0 loadbang", f"msg 0 0 connect 127.0.0.1 {port}", "obj 0 0 netsend",
             "obj 0 0 route " + " ".join(map(str, range(len(boxes))))]
    first = len(boxes)
    cords = [(first, 0, first + 1), (first + 1, 0, first + 2), (first + 2, 1, first + 3)]
    for number, box in enumerate(boxes):
        if not re.search(r", f \d+$|^(declare|loadbang|pd )", box):
            cords.append((first + 3, number, number))
        if box in PD_DISPLAYS:
            cords.append((number, 0, first + len(added)))
            added.append(f"obj 0 0 print {box}{boxes[:number].count(box)}")
    added += ["connect {} {} {} 0".format(*cord) for cord in cords]
    return patch + "".join(f"#X {record};\n" for record in added)


class Pd(Program):
    """Opens a patch from elsewhere, so that Pd must find the abstractions where they belong."""

    def __init__(self, daemon, name, patch=None):
        stage = daemon.stage
        folder = install("pd", stage.folder / "home/.local/lib/pd/extra/recinto", daemon)
        patch = patch or (folder / name).read_text()
        self.boxes = top_level_boxes(patch)
        with socket.create_server(("127.0.0.1", 0)) as server:
            (stage.folder / name).write_text(with_hands_and_eyes(patch, server.getsockname()[1]))
            self.start(stage, ["pd", "-nogui", "-noprefs", "-noaudio", "-nomidi", "-nrt", name])
            server.settimeout(30)
            self.hands = server.accept()[0]

    def send(self, beginning, message, which=0):
        numbers = [number for number, box in enumerate(self.boxes) if box.startswith(beginning)]
        self.hands.sendall(f"{numbers[which]} {message};\n".encode())

    def click(self, text):
        self.hands.sendall(f"{self.boxes.index(text)} bang;\n".encode())

    def complaints(self):
        # On a busy machine Pd remarks, verbosely, that a send was slow.
        harmless = (*PD_DISPLAYS, "verbose")
        return [line for line in self.log().splitlines() if not line.startswith(harmless)]


def test_pd_help_moves_a_source_and_shows_answers_and_errors(daemon):
    pd = Pd(daemon, "recinto-help.pd")
    pd.click("/source/1/aed -90 0 2")
    pd.click("/source/1/aed")
    pd.expect("listbox0: -90 0 2")
    pd.click(f"connect 127.0.0.1 {daemon.ports[0]}")
    pd.click("/scene/save opening")
    pd.click("/source/1/aed 90 0 3 5")
    pd.click("/source/*/gain -6")
    wait_for_value(daemon, "/source/16/gain", -6)
    assert daemon.osc.get("/source/1/aed") == [90, 0, 3]
    pd.click("/scene/recall opening 2")
    wait_for_value(daemon, "/source/1/aed", -90, 0, 2)
    assert pd.complaints() == []
    pd.click("/source/1/gain loud")
    pd.expect("symbolatom0: symbol .*loud.*")
    pd.expect(r"recinto: /source/1/gain: [^\\]*loud[^\\]*")


def test_pd_help_shows_changes_and_meters_and_outlasts_a_restart(daemon):
    pd = Pd(daemon, "recinto-help.pd")
    pd.send("tgl", 1)
    pd.expect("floatatom0: -144")
    daemon.osc.send("/source/1/aed", 10, 20, 3)
    pd.expect("listbox0: 10 20 3")
    daemon = restart(daemon)
    daemon.osc.send("/speaker/1/test", 1)
    pd.expect(r"floatatom0: -[12]\d\.\d+")
    assert pd.complaints() == []


def test_pd_source_help_steers_its_source_and_shows_only_that(daemon):
    pd = Pd(daemon, "recinto.source-help.pd")
    for text in ["xyz 2 2 0 5", "aed -90 0 2", "gain -12", "spread 40", "name bass flute", "aed"]:
        pd.click(text)
    pd.expect("listbox0: -90 0 2")
    for name, value in [("gain", -12), ("spread", 40), ("name", "bass flute")]:
        assert daemon.osc.get(f"/source/1/{name}") == [value]
    pd.send("tgl", 1)
    pd.expect("floatatom3: -144")
    daemon.osc.send("/source/11/aed", 77, 0, 1)
    for which, value in enumerate([30, 15, 4]):
        pd.send("floatatom", value, which)
    pd.expect("listbox0: 30 15 4")
    daemon.osc.send("/source/1/aed", 5, 6, 7)
    pd.expect("listbox0: 5 6 7")
    assert "listbox0: 77" not in pd.log()
    assert pd.complaints() == []


def test_pd_example_circles_and_wanders(daemon):
    pd = Pd(daemon, "recinto-example.pd")
    pd.click("/room/order 1, /reverb/type fdn")
    pd.send("tgl", 1, which=0)
    pd.send("tgl", 1, which=1)
    pd.expect(r"floatatom0: [1-9]\d")
    pd.expect(r"listbox0: -?\d+ 0 [1-4]")
    wait_until(lambda: daemon.osc.get("/source/1/azim") != [0])
    assert daemon.osc.get("/source/2/aed") != [0, 0, 1]
    assert daemon.osc.get("/reverb/type") == ["fdn"]
    assert pd.complaints() == []


def test_pd_has_defaults_and_keeps_named_connections_apart(daemon):
    other = Client(0)
    boxes = ["obj 0 0 declare -path recinto", "obj 0 0 recinto.source 2",
             "obj 0 0 route elapsed", "floatatom 0 0 9", "connect 1 0 2 0", "connect 2 0 3 0",
             "obj 0 0 recinto.source 3 far", "obj 0 0 recinto",
             f"obj 0 0 recinto localhost {other.port} far"]
    records = "".join(f"#X {box};\n" for box in ["declare -path recinto", *boxes])
    pd = Pd(daemon, "two.pd", "#N canvas 0 0 400 300 12;\n" + records)
    write_sound(daemon.stage.folder / "tone.wav", sine(1))
    pd.send("recinto.source 2", "gain -2")
    pd.send("recinto.source 3", "gain -3")
    assert other.receive() == ["/source/3/gain", -3]
    pd.send("recinto", "subscribe 1", which=2)
    for message in ["file tone.wav", "loop 1", "play 1"]:
        pd.send("recinto.source 2", message)
    pd.expect(r"floatatom0: 0\.\d+")
    assert daemon.osc.get("/source/2/gain") + daemon.osc.get("/source/3/gain") == [-2, 0]
    pd.send("recinto localhost", f"connect localhost {daemon.ports[0]}")
    pd.send("recinto.source 3", "gain -4")
    wait_for_value(daemon, "/source/3/gain", -4)
    assert pd.complaints() == []


class Sclang(Program):
    def __init__(self, daemon):
        extensions = daemon.stage.folder / "home/.local/share/SuperCollider/Extensions"
        self.folder = install("supercollider", extensions / "Recinto", daemon)
        # Standalone, or an installed Recinto would be a duplicate class.
        configuration = daemon.stage.folder / "sclang.yaml"
        library = "/usr/share/SuperCollider/SCClassLibrary"
        configuration.write_text(json.dumps({"includePaths": [library, str(self.folder)]}))
        self.start(daemon.stage, ["sclang", "-a", "-l", configuration, "-i", "test", "-u", 0],
                   {"QT_QPA_PLATFORM": "offscreen", "QTWEBENGINE_DISABLE_SANDBOX": "1"},
                   stdin=subprocess.PIPE)
        self.runs = 0
        self.expect(r"\*\*\* Welcome to SuperCollider.*")

    def run(self, code):
        """Evaluates it as an editor would, and returns when that is done."""
        self.runs += 1
        self.process.stdin.write(f'{code}\x1b"done {self.runs}".postln\x1b')
        self.process.stdin.flush()
        self.expect(f"done {self.runs}")

    def blocks(self, name, pattern):
        return re.findall(pattern, (self.folder / name).read_text(), re.M | re.S)

    def complaints(self):
        return re.findall(r"^.*(?:ERROR|WARNING).*$", self.log(), re.M)


def test_supercollider_example_places_moves_and_follows_its_sources(daemon):
    sclang = Sclang(daemon)
    connect, sound, follow, keep, move, stop = sclang.blocks("recinto-example.scd", r"^\(.*?^\)")
    sclang.run(connect)
    sclang.expect(r"the ticks are at \[ -90.0, 0.0, 2.0 \]")
    assert daemon.osc.get("/source/2/name") == ["drone"]
    # Its sound is built, but no server is booted to play it.
    sclang.run(sound.replace("s.waitForBoot", "value").replace(".play", ".asSynthDef"))
    sclang.run(follow)
    sclang.run(keep)
    sclang.run("TempoClock.default.tempo = 4")
    sclang.run(move)
    sclang.expect(r"the drone heads for \[ .* \]")
    wait_until(lambda: daemon.osc.get("/source/1/azim")[0] > 0)
    sclang.run(stop)
    wait_for_value(daemon, "/source/1/aed", -90, 0, 2)
    wait_for_value(daemon, "/source/2/aed", 90, 0, 3)
    assert sclang.complaints() == []


def test_supercollider_help_and_manual_do_what_they_say(daemon):
    sclang = Sclang(daemon)
    for name in ("Recinto", "RecintoSource"):
        page = f"HelpSource/Classes/{name}.schelp"
        sclang.run(f'SCDoc.parseFileFull("{sclang.folder / page}").id.postln')
        for block in sclang.blocks(page, r"^code::$(.*?)^::"):
            sclang.run(block)
    assert sclang.log().count("DOCUMENT\n") == 2
    for line in [r"\[ -90.0, 0.0, 2.0 \]", "16 sources", "/source/3/gain is -6.0 dB", "bass flute"]:
        sclang.expect(line)
    wait_for_value(daemon, "/source/5/xyz", 2, 2, 0)
    manual = (ROOT / "docs" / "clients.md").read_text().replace(DEFAULT_PORT, str(daemon.ports[0]))
    sclang.run(re.search("```supercollider(.*?)```", manual, re.S)[1])
    sclang.expect(r"\[ 90.0, 0.0, 2.0 \]")
    wait_for_value(daemon, "/source/3/azim", 30)
    assert sclang.complaints() == []


def check_questions_and_errors(sclang):
    sclang.run(r'a.gain(-1).get(\gain, { |x| x.postln }).gain(0.ampdb).get(\gain)')
    sclang.expect("-1.0\n(done.*\n)?-144.0")
    sclang.run(r'a.get(\flavour)')
    sclang.expect("WARNING: Recinto: /source/1/flavour: .*")


def check_source_methods(sclang, daemon):
    sclang.run("a.aed(1, 2, 3).azim(10).elev(20, 1).dist(4).spread(50).mute; r.panic")
    wait_for_value(daemon, "/master/mute", 1)
    for name, values in [("aed", [10, 20, 4]), ("spread", [50]), ("mute", [1])]:
        assert daemon.osc.get(f"/source/1/{name}") == values


def check_bundle_waits(sclang, daemon):
    start = time.time()
    sclang.run("r.bundle(0.5, { a.mute(false) })")
    wait_for_value(daemon, "/source/1/mute", 0)
    assert time.time() - start > 0.3


def check_cues(sclang, daemon):
    for code, cue in [("r.go(2)", 2), ("r.previousCue", 1), ("r.nextCue", 2)]:
        sclang.run(code)
        wait_until(lambda: daemon.osc.get("/cue/current")[0] == cue)


def check_stop_and_restart(sclang, daemon):
    sclang.run("r.subscribe; CmdPeriod.run")
    daemon.stop()
    sclang.run(r'r.timeout = 0.1; a.get(\aed); a.onMeter { |meter| ("meter" + meter).postln }')
    sclang.expect("WARNING: Recinto: /source/1/aed: no answer")
    restart(daemon)
    sclang.expect(r"meter \[ -144.0, 0 \]")


def test_supercollider_class_beyond_its_examples(daemon):
    """One test, since sclang takes seconds to start."""
    sclang = Sclang(daemon)
    sclang.run("r = Recinto(); a = r.source(1)")
    check_questions_and_errors(sclang)
    check_source_methods(sclang, daemon)
    check_bundle_waits(sclang, daemon)
    check_cues(sclang, daemon)
    check_stop_and_restart(sclang, daemon)
    assert len(sclang.complaints()) == 2, sclang.log()


def max_messages(name, reply_port):
    """What the message boxes that hold an address would send, with Max's types."""
    patcher = json.loads((CLIENTS / "max" / name).read_text())["patcher"]
    boxes = [entry["box"] for entry in patcher["boxes"] if entry["box"]["maxclass"] == "message"]
    texts = [box["text"].replace("#3", str(reply_port)).replace("$1", "45") for box in boxes]
    return [[int(word) if word.lstrip("-").isdigit() else word for word in text.split()]
            for text in texts if text.startswith("/")]


def test_the_messages_of_the_max_patches_are_answered_on_the_reply_port(daemon):
    """Not Max itself: two sockets stand for its udpsend and udpreceive."""
    udpsend, udpreceive = Client(daemon.ports[0]), Client(daemon.ports[0])
    subscribe, unsubscribe, reply = max_messages("recinto.maxpat", udpreceive.port)
    for message in [reply, *max_messages("recinto.maxhelp", udpreceive.port)]:
        udpsend.send(*message)
    assert udpreceive.receive() == ["/source/1/aed", 90, 0, 3]
    assert udpreceive.receive()[:2] == ["/error", "/source/1/gain"]
    udpsend.send(*subscribe)
    wait_until(lambda: udpreceive.receive()[0] == "/meter/out/1")
    udpsend.send(*unsubscribe)
    assert daemon.osc.status()["rejected"] == 1
