"""The daemon on a real PipeWire, through its JACK library."""
import time

import numpy as np
import pytest

from support.live import end, outputs, wait_until
from support.pipewire import PipeWireStage
from support.product import write_sound
from support.sound import frequency_of, noise, sine

CARD = {("out_1", "card:playback_FL"), ("out_2", "card:playback_FR")}


@pytest.fixture
def stage(tmp_path):
    stage = PipeWireStage(tmp_path)
    stage.start_server()
    yield stage
    stage.close()


def assert_gains(played, heard, gains):
    """Sample for sample; but unlike the tests' jackd, PipeWire drops a cycle that is late."""
    is_exact = np.abs(heard - np.outer(played, gains)).max(axis=1) < 1e-5
    assert played.std() > 0.01 and is_exact.mean() > 0.75


def test_it_plays_through_changes_of_quantum(stage):
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/azim -30")
    recording = stage.record(noise(48000), *outputs(2))
    stretches = []
    for quantum in (1024, 2048, 256, 8192):
        stage.force("quantum", quantum)
        daemon.wait_for_status(period=quantum)
        stretches.append(recording.settled_stretch(24000))
    played, heard = recording.finish()
    for stretch in stretches:
        assert_gains(played[stretch], heard[stretch], [1, 0])
    daemon.wait_for_status(jack="joined", rejoins=0)
    daemon.stop()


def test_it_follows_a_change_of_rate_while_it_plays(stage):
    write_sound(stage.folder / "tape.wav", sine(1, 1000, 0.2))
    daemon = stage.daemon("--sources", 1, "--threads", 2, "--set", "/source/1/file tape.wav",
                          "--set", "/source/1/loop 1", "--set", "/source/1/play 1")
    recording = stage.record(np.zeros(100), "recinto:out_1", into="-")
    recording.run_for(4800)
    stage.force("rate", 96000)
    wait_until(lambda: "changed from 48000 to 96000 Hz" in daemon.log())
    daemon.run_for(0.6)
    stretch = recording.settled_stretch(48000)
    heard = recording.finish()[1][stretch, 0]
    assert frequency_of(heard, 96000) == pytest.approx(1000, abs=1)
    assert np.abs(heard).max() == pytest.approx(0.2 / np.sqrt(2), rel=0.01)
    daemon.stop()


def test_a_card_is_connected_when_it_comes_and_no_other_takes_its_place(stage):
    daemon = stage.daemon("--layout", "quad")
    card = stage.plug_in("card")
    wait_until(lambda: stage.connections() == CARD)
    stage.plug_in("headset")
    end(card)
    wait_until(lambda: not stage.connections())
    time.sleep(0.2)
    assert not stage.connections()
    stage.plug_in("card")
    wait_until(lambda: stage.connections() == CARD)
    daemon.stop()


def test_it_rejoins_a_pipewire_that_is_restarted(stage):
    stage.plug_in("card")
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/azim 30")
    wait_until(lambda: stage.connections() == CARD)
    stage.kill_server()
    daemon.wait_for_status(jack="waiting")
    stage.start_server()
    stage.plug_in("card")
    wait_until(lambda: stage.connections() == CARD)
    daemon.run_for(0.6)
    recording = stage.record(noise(48000), *outputs(2))
    stretch = recording.settled_stretch(24000)
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0, 1])
    daemon.stop()
