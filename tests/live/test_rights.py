"""An ordinary user, with no right to real-time priority or to lock memory."""
import os
import shutil
import tempfile
from pathlib import Path

import pytest

from support.live import Stage, assert_gains, outputs
from support.product import program_path
from support.sound import noise

NOBODY = 65534


class OrdinaryStage(Stage):
    """Everything on it runs as such a user, from a folder that this user can reach."""

    def __init__(self, folder):
        super().__init__(folder)
        self.program_path = folder.joinpath
        (folder / "tests").mkdir()
        for program in ("recintod", "tests/jack_probe"):
            shutil.copy(program_path(program), folder / program)
        self.prefix = ["prlimit", "--rtprio=0", "--memlock=65536", "--nice=0"]
        if os.geteuid() == 0:
            os.chown(folder, NOBODY, NOBODY)
            self.prefix += ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"]


@pytest.fixture
def stage():
    with tempfile.TemporaryDirectory(prefix="recinto-") as folder:
        stage = OrdinaryStage(Path(folder))
        stage.start_server()
        yield stage
        stage.close()


def test_it_plays_and_says_once_what_to_set(stage):
    daemon = stage.daemon("--threads", 2, "--set", "/source/1/azim 30", "--state", "state.yaml")
    stage.kill_server()
    stage.start_server()
    daemon.wait_for_status(rejoins=1)
    daemon.run_for(0.6)
    recording = stage.record(noise(4800), *outputs(2))
    stretch = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0, 1])
    daemon.stop()

    advice, = [line for line in daemon.log().splitlines() if "priority" in line or "lock" in line]
    for words in ("@audio - rtprio 95", "@audio - memlock unlimited", "/etc/security/limits.d/"):
        assert words in advice
