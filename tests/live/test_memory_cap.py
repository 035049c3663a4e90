"""The real daemon under a real cap on its memory, which its libraries meet too."""
import re
import resource
from pathlib import Path

import numpy as np
import pytest

from support.live import assert_gains, outputs
from support.product import write_sound
from support.sound import frequency_of, noise

pytestmark = pytest.mark.unsanitised("the sanitiser has memory of its own")


def leave_room(daemon, kibibytes):
    status = Path(f"/proc/{daemon.process.pid}/status").read_text()
    used = int(re.search(r"VmData:\s*(\d+) kB", status)[1])
    resource.prlimit(daemon.process.pid, resource.RLIMIT_DATA,
                     (1024 * (used + kibibytes), resource.RLIM_INFINITY))


def is_refused(daemon, *setting):
    rejected = daemon.osc.status()["rejected"]
    daemon.stage.tool("oscsend", "127.0.0.1", daemon.ports[0], *setting)
    daemon.finish_loading()
    return daemon.osc.status()["rejected"] > rejected


def test_the_sound_plays_on_until_there_is_room_for_a_change(stage):
    write_sound(stage.folder / "hall.wav", noise(88200, 2), 44100)
    daemon = stage.daemon("--sources", 2, "--set", "/source/1/azim 30",
                          "--set", "/reverb/gain -144", "--set", "/reverb/file hall.wav")
    recording = stage.record(noise(4800), *outputs(2))
    for setting in [("/reverb/type", "s", "convolution"), ("/headphones/mode", "s", "sources")]:
        for room in np.geomspace(64, 256 * 1024, 19).astype(int):
            leave_room(daemon, int(room))
            if not is_refused(daemon, *setting):
                break
        assert 64 < room < 256 * 1024
    played, heard = recording.finish()
    daemon.stop()
    assert "out of memory" in daemon.log()
    assert_gains(played, heard, [0, 1])


def test_an_insert_that_could_not_be_had_is_built_with_the_next_change(stage):
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/azim 30")
    recording = stage.record(np.full(100, 0.1), "recinto:out_2")
    leave_room(daemon, 64)
    assert is_refused(daemon, "/source/1/fx/chain", "s", "ring")
    without = recording.settled_stretch()
    leave_room(daemon, 256 * 1024)
    assert not is_refused(daemon, "/layout", "s", "stereo")
    modulated = recording.settled_stretch()
    heard = recording.finish()[1][:, 0]
    assert heard[without] == pytest.approx(0.1, abs=1e-5)
    assert frequency_of(heard[modulated], 48000) == pytest.approx(100, abs=1)
    daemon.stop()
