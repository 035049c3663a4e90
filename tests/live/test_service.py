"""The systemd unit's own command lines. tools/test-install tries it under systemd itself."""
import re
import shlex
import subprocess

import pytest

from support.installation import PREFIX, install_under
from support.live import wait_until
from support.osc import Client


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return install_under(tmp_path_factory.mktemp("installed"))


class Service:
    def __init__(self, stage, prefix):
        self.stage = stage
        unit = (prefix / "share/systemd/user/recinto.service").read_text()
        self.commands = {name: shlex.split(line.replace(PREFIX, str(prefix)))
                         for name, line in re.findall(r"^Exec(\w+)=(.*)", unit, re.M)}
        self.log = stage.folder / "service.log"

    def start(self, settings):
        home = self.stage.folder
        (home / ".config/recinto").mkdir(parents=True, exist_ok=True)
        (home / ".config/recinto/service.conf").write_text(settings)
        env = {"HOME": str(home), "XDG_CONFIG_HOME": "", "XDG_DATA_HOME": "", "XDG_STATE_HOME": ""}
        with open(self.log, "w") as log:
            self.process = self.stage.start(self.commands["Start"], env, stderr=log, cwd="/")

    def client(self):
        wait_until(lambda: "OSC on" in self.log.read_text() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log.read_text()
        return Client(int(re.search(r"OSC on .*:(\d+)", self.log.read_text())[1]))

    def reload(self):
        subprocess.run(self.commands["Reload"], env={"MAINPID": str(self.process.pid)}, check=True)

    def stop(self):
        self.process.terminate()
        assert self.process.wait(20) == 0


def test_it_waits_for_jack_keeps_a_state_for_each_show_and_reloads(empty_stage, prefix):
    for name in ("my piece", "another"):
        (empty_stage.folder / name).mkdir()
        (empty_stage.folder / name / "show.yaml").write_text("sources: 2")
    (empty_stage.folder / "my piece/rig.csv").write_text("azimuth\n-60\n0\n60\n")
    settings = ("show=~/'my piece/show.yaml'\n"
                "options=(--osc-port 0 --layout rig.csv --set '/master/gain -6')\n")
    service = Service(empty_stage, prefix)
    service.start(settings)
    osc = service.client()
    empty_stage.start_server()
    wait_until(lambda: "recinto:out_3" in empty_stage.tool("jack_lsp"))
    osc.send("/master/gain", -20)
    assert osc.get("/master/gain") == [-20]
    service.stop()

    service.start("show=another/show.yaml\noptions=(--osc-port 0)")
    assert service.client().get("/master/gain") == [0]
    service.stop()
    assert len(list(empty_stage.folder.glob(".local/state/recinto/show-*.yaml"))) == 2

    service.start(settings)
    osc = service.client()
    assert osc.get("/master/gain") == [-20]
    service.reload()
    wait_until(lambda: osc.get("/master/gain") == [-6])


def test_with_no_show_it_saves_in_the_users_data_folder_and_takes_a_launcher(stage, prefix):
    service = Service(stage, prefix)
    service.start("options=(--osc-port 0)\nlauncher=(env RECINTO_SIMD=scalar)")
    osc = service.client()
    assert osc.status()["simd"] == "scalar"
    osc.send("/scene/save", "kept")
    wait_until((stage.folder / ".local/share/recinto/scenes/kept.yaml").exists)


@pytest.mark.parametrize("settings, complaint", [
    ("options=(--loud)", "unknown option '--loud'"),
    ("options=(--osc-port 0", "service.conf: line 1"),
    ("show = piece.yaml", "mistake in")])
def test_wrong_settings_end_it_with_the_status_that_is_not_restarted(
        empty_stage, prefix, settings, complaint):
    service = Service(empty_stage, prefix)
    service.start(settings)
    assert service.process.wait(20) == 2
    assert complaint in service.log.read_text()
