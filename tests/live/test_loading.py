"""Layouts and heads that are loaded, or fail to load, while the daemon plays."""
import os
import signal

import pytest

from support.live import assert_gains, outputs, wait_until
from support.osc import Client, bundle, message
from support.sofa import write_endless_sofa
from support.sound import noise

LOOP = 4800


def test_a_new_layout_gets_its_ports_and_a_failed_load_changes_nothing(stage):
    (stage.folder / "bad.sofa").write_text("not a head")
    daemon = stage.daemon("--set", "/source/1/azim 135")
    daemon.osc.send("/layout", "quad")
    daemon.finish_loading()
    recording = stage.record(noise(LOOP), *outputs(4))
    start = recording.settled_stretch().start
    daemon.osc.send_packet(
        bundle(message("/layout", "headphones"), message("/binaural/hrtf", "bad.sofa")))
    assert "not a SOFA file" in daemon.osc.receive()[2]
    daemon.osc.send("/speaker/1/out", 2)
    assert "both on output 2" in daemon.osc.receive()[2]
    recording.run_for(2 * LOOP)
    played, heard = recording.finish()
    assert_gains(played[start:], heard[start:], [0, 0, 0, 1])
    for address, value in [("/layout", "quad"), ("/binaural/hrtf", "kemar"), ("/speaker/1/out", 1)]:
        assert daemon.osc.get(address) == [value]
    daemon.stop()


@pytest.mark.parametrize("ending", ["hangs", "crashes"])
def test_the_sound_outlives_the_sofa_parser(stage, ending):
    write_endless_sofa(stage.folder / "endless.sofa")
    daemon = stage.daemon()
    recording = stage.record(noise(LOOP), *outputs(2))
    recording.run_for(LOOP)
    daemon.osc.send("/binaural/hrtf", "endless.sofa")
    parser, = wait_until(daemon.children)
    if ending == "crashes":
        os.kill(parser, signal.SIGABRT)
    assert "damaged" in daemon.osc.receive()[2]
    assert daemon.children() == []
    recording.run_for(LOOP)
    played, heard = recording.finish()
    assert_gains(played, heard, [0.5 ** 0.5] * 2)
    assert daemon.osc.get("/binaural/hrtf") == ["kemar"]
    daemon.stop()


def test_a_change_that_waits_behind_a_failing_load_is_kept(stage):
    write_endless_sofa(stage.folder / "endless.sofa")
    daemon = stage.daemon("--set", "/source/1/azim 135")
    daemon.osc.send("/binaural/hrtf", "endless.sofa")
    wait_until(daemon.children)
    other = Client(daemon.ports[0])
    other.send("/layout", "quad")
    assert daemon.osc.receive()[:2] == ["/error", "/binaural/hrtf"]
    daemon.finish_loading()
    assert other.answers_so_far() == []
    assert other.get("/layout") + other.get("/binaural/hrtf") == ["quad", "kemar"]
    recording = stage.record(noise(LOOP), *outputs(4))
    stretch = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0, 0, 0, 1])
    daemon.stop()


def test_a_running_score_does_not_swallow_the_error_of_a_waiting_change(stage):
    write_endless_sofa(stage.folder / "endless.sofa")
    (stage.folder / "a.score").write_text("".join(f"{i / 20} /smoothing 0\n" for i in range(1200)))
    daemon = stage.daemon("--score", "a.score")
    daemon.osc.send("/binaural/hrtf", "endless.sofa")
    wait_until(daemon.children)
    daemon.osc.send("/speaker/1/out", 2)
    assert [daemon.osc.receive()[1] for _ in range(2)] == ["/binaural/hrtf", "/speaker/1/out"]
    daemon.stop()
