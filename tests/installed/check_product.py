"""A real installation, as its user meets it. Only for the sandbox, where port 4001 is our own."""
import os
import re
import resource
import signal
import subprocess
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
import soundfile
import yaml

from support.live import wait_until
from support.product import BUILD
from support.shells import Shell

CHECKOUT = os.environ["RECINTO_CHECKOUT"]
PREFIX = BUILD.parent
EXAMPLES = PREFIX / "share/recinto/examples"
HOME = Path.home()


def run(*command, env=None, check=True, **options):
    result = subprocess.run([str(word) for word in command], text=True, timeout=120,
                            env={**os.environ, **(env or {})},
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    assert result.returncode == 0 or not check, result.stdout
    return result.stdout


def value_of(address):
    """Its words, which are those of a complaint while there is no daemon."""
    return run("recinto", "get", address, check=False).split()[1:]


def wait_for_sound():
    wait_until(lambda: re.search(r"^/meter/out/\d+ -\d\d?\b",
                                 run("recinto", "get", "/meter/out/*", check=False), re.M))


def test_nothing_installed_refers_to_the_checkout():
    files = run("find", PREFIX, "-ipath", "*recinto*", "-type", "f", "-readable", check=False)
    files = [Path(line) for line in files.splitlines() if not line.startswith("find:")]
    assert BUILD / "recintod" in files
    assert [path for path in files if CHECKOUT.encode() in path.read_bytes()] == []


@pytest.mark.parametrize("name", ["recinto", "recintod", "recinto-show"])
def test_man_finds_the_page(name):
    assert f"{PREFIX}/share/doc/recinto/" in run("man", name, env={"MANWIDTH": "200"})
    assert (PREFIX / "share/doc/recinto/programs.md").exists()


@pytest.mark.parametrize("name", ["bash", "zsh"])
def test_the_shell_finds_the_completion(name, tmp_path):
    shell = Shell(name, tmp_path)
    assert shell.type("recintod --lay\toct\t")[1].rstrip() == "recintod --layout octagon"
    assert shell.type("recinto sen\t/pa\t")[1].rstrip() == "recinto send /panic"
    shell.close()


def test_an_example_renders_for_the_default_head(tmp_path):
    run("recinto", "render", EXAMPLES / "quintet.yaml", "--layout", "headphones", "--tail", 2,
        "-o", tmp_path / "out.wav")
    assert soundfile.read(tmp_path / "out.wav")[0].std() > 0.001


@pytest.mark.parametrize("show", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_plays_from_its_place(stage, show):
    assert not os.access(EXAMPLES, os.W_OK)
    score = show.with_suffix(".score")
    daemon = stage.daemon(show, "--dir", ".", "--state", "live.yaml", "--osc-port", 4001,
                          *(["--score", score] if score.exists() else []))
    stage.start(["jack_simple_client"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    wait_until(lambda: "jack_simple_client:output1" in stage.tool("jack_lsp"))
    stage.tool("jack_connect", "jack_simple_client:output1", "recinto:in_1")
    wait_for_sound()
    for _ in range(daemon.osc.get("/cue/count")[0]):
        daemon.do("/cue/next")
    daemon.do("/scene/save", "kept")
    assert daemon.osc.status()["rejected"] == 0
    run("recinto", "check", stage.folder / "kept.yaml")


def test_the_page_is_served(stage):
    daemon = stage.daemon("--http-port", 0)
    address = re.search(r"page is at (\S+)", daemon.log())[1]
    with urlopen(Request(address, headers={"Accept": "text/html"})) as page:
        assert b"<title>" in page.read()


def test_pd_finds_its_client(stage, tmp_path):
    daemon = stage.daemon("--osc-port", 4001)
    records = ["declare -path recinto", "obj 0 0 recinto", "obj 0 0 recinto.source 2",
               "obj 0 0 loadbang", "obj 0 0 metro 100", "msg 0 0 gain -7",
               "connect 2 0 3 0", "connect 3 0 4 0", "connect 4 0 1 0"]
    patch = tmp_path / "piece.pd"
    patch.write_text("#N canvas 0 0 99 99 10;\n" + "".join(f"#X {each};\n" for each in records))
    stage.start(["pd", "-nogui", "-noaudio", "-nomidi", "-nrt", patch])
    wait_until(lambda: daemon.osc.get("/source/2/gain") == [-7])


def test_supercollider_finds_its_client(stage, tmp_path):
    if PREFIX != Path("/usr"):
        # As docs/clients.md says.
        extensions = HOME / ".local/share/SuperCollider/Extensions"
        extensions.mkdir(parents=True)
        (extensions / "Recinto").symlink_to(PREFIX / "share/SuperCollider/Extensions/Recinto")
    daemon = stage.daemon("--osc-port", 4001)
    (tmp_path / "piece.scd").write_text("Recinto().source(3).gain(-8); 0.exit;")
    run("sclang", tmp_path / "piece.scd", stdin=subprocess.DEVNULL,
        env={"QT_QPA_PLATFORM": "offscreen", "QTWEBENGINE_DISABLE_SANDBOX": "1"})
    wait_until(lambda: daemon.osc.get("/source/3/gain") == [-8])


def systemctl(*words, **options):
    return run("systemctl", "--user", *words, **options).strip()


def unit_property(name):
    return systemctl("show", "--value", "--property", name, "recinto")


def configure(settings):
    template = (PREFIX / "share/recinto/service.conf").read_text()
    (HOME / ".config/recinto").mkdir(parents=True, exist_ok=True)
    (HOME / ".config/recinto/service.conf").write_text(template + settings)


def wait_for_ports(stage, server):
    listing = {"jackd": ["jack_lsp"], "pipewire": ["pw-link", "--output"]}[server]
    wait_until(lambda: "recinto:out_8" in stage.tool(*listing))


@pytest.fixture
def manager(empty_stage):
    """A user's systemd, whose units take the stage's server for the default one."""
    process = empty_stage.start(["/lib/systemd/systemd", "--user"])
    wait_until(lambda: systemctl("is-active", "default.target", check=False) == "active")
    yield empty_stage
    systemctl("disable", "--now", "recinto")
    systemctl("exit")
    process.wait(60)
    run("rm", "-rf", HOME / ".config/recinto", HOME / ".local/state/recinto")


def test_the_unit_is_off_until_enabled_and_needs_no_settings_or_rights(manager):
    assert run("systemd-analyze", "--user", "verify", "recinto.service") == ""
    assert unit_property("UnitFileState") == "disabled"
    assert resource.getrlimit(resource.RLIMIT_RTPRIO) == (0, 0)
    manager.start_server(waits=False)
    systemctl("enable", "--now", "recinto")
    wait_until(lambda: value_of("/layout") == ["stereo"])


@pytest.mark.parametrize("server", ["jackd", "pipewire"])
def test_the_unit_comes_back_from_a_kill_with_its_state_and_reloads(manager, server):
    launcher = "launcher=pw-jack\n" if server == "pipewire" else ""
    configure(f"show={EXAMPLES}/quintet.yaml\noptions=(--set '/master/gain -9')\n{launcher}")
    systemctl("start", "recinto")
    if server == "jackd":
        manager.start_server(period=1024, waits=False)
    wait_for_ports(manager, server)
    wait_for_sound()
    assert unit_property("NRestarts") == "0"
    run("recinto", "send", "/cue/go", 2)
    run("recinto", "send", "/master/gain", -12)
    wait_until(lambda: any(yaml.safe_load(path.read_text())["master"]["gain"] == -12
                           for path in HOME.glob(".local/state/recinto/quintet-*.yaml")))

    killed = unit_property("MainPID")
    os.kill(int(killed), signal.SIGKILL)
    wait_for_sound()
    wait_for_ports(manager, server)
    assert (value_of("/cue/current"), value_of("/master/gain")) == (["2"], ["-12"])
    restarted = unit_property("MainPID")
    assert restarted != killed

    systemctl("reload", "recinto")
    wait_until(lambda: value_of("/master/gain") == ["-9"])
    assert unit_property("MainPID") == restarted
    systemctl("stop", "recinto")
    assert unit_property("Result") == "success"


def test_the_unit_gives_up_on_a_wrong_option_but_waits_for_a_show_to_be_mended(manager):
    configure("options=(--loud)")
    systemctl("start", "recinto")
    wait_until(lambda: unit_property("ActiveState") == "failed")
    assert unit_property("NRestarts") == "0"

    manager.start_server(waits=False)
    show = manager.folder / "show.yaml"
    show.write_text("layout: nowhere")
    configure(f"show={show}")
    systemctl("start", "recinto")
    wait_until(lambda: int(unit_property("NRestarts")) > 5)
    show.write_text("layout: quad")
    wait_until(lambda: value_of("/layout") == ["quad"])
