"""An ordinary user, with no right to real-time priority or to lock memory."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from support.live import Stage, assert_gains, outputs
from support.product import program_path
from support.sound import noise

NOBODY = 65534
USUAL_LIMIT = f"--memlock={8 * 2 ** 20}"
WITH_CAPABILITY = ["--inh-caps=+ipc_lock", "--ambient-caps=+ipc_lock"]
really_locks = pytest.mark.unsanitised("the sanitisers ignore mlock()")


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


def mappings(daemon, name):
    """For each that can be run or written: whether it is locked, and whether all of it is there."""
    listing = Path(f"/proc/{daemon.process.pid}/smaps").read_text()
    found = re.findall(rf"^\S+ r(?:-x|w-)p .*{re.escape(name)}.*\nSize: +(\d+)(?s:.*?)^Rss: +(\d+)"
                       r"(?s:.*?)^VmFlags:(.*)", listing, re.MULTILINE)
    assert found
    return {(" lo" in flags, size == resident) for size, resident, flags in found}


def skip_unless_it_can_start(prefix):
    if subprocess.run([*prefix, "true"], capture_output=True).returncode != 0:
        pytest.skip("this user does not have that right to give")


@really_locks
def test_the_usual_limit_holds_the_audio_threads_code(stage):
    stage.prefix[stage.prefix.index("--memlock=65536")] = USUAL_LIMIT
    skip_unless_it_can_start(stage.prefix)
    daemon = stage.daemon()
    for name in ("/recintod", "/libfftw3f.so", "/libm.so"):
        assert mappings(daemon, name) == {(True, True)}, name
    assert not any(is_locked for is_locked, _ in mappings(daemon, "[heap]"))
    daemon.stop()


@really_locks
def test_the_capability_locks_everything_whatever_the_limit(stage):
    stage.prefix += ["setpriv", *WITH_CAPABILITY] if os.geteuid() != 0 else WITH_CAPABILITY
    skip_unless_it_can_start(stage.prefix)
    daemon = stage.daemon()
    assert all(is_locked for is_locked, _ in mappings(daemon, "[heap]"))
    assert "rtprio" in daemon.log() and "memlock" not in daemon.log()
    daemon.stop()
