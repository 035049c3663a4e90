"""The ports of others come late, go and come back, and the daemon is told to change them."""
import time

import numpy as np
import pytest

from support.live import CARD, DOUBT_SECONDS, wait_until
from support.sound import click_level

LEVEL = 0.25


def test_named_ports_are_connected_whenever_they_are_there(stage):
    daemon = stage.daemon("--no-connect", "--set", "/source/2/port player:out")
    other = stage.daemon("--name", "hall", "--set", "/speaker/1/port recorder:in_1")
    assert "cannot connect recinto:in_2 to player:out" in daemon.log()
    for _ in range(2):
        recording = stage.record(np.zeros(100), "-", into="-")
        wait_until(lambda: stage.connections() == {("in_2", "player:out")})
        wait_until(lambda: "recorder:in_1" in stage.tool("jack_lsp", "-c", "hall:out_1"))
        recording.finish()
    daemon.do("/source/2/port", "")
    daemon.do("/scene/save", "unplugged")
    daemon.do("/source/2/port", "system:capture_1")
    daemon.do("/source/2/port", "system:capture_2")
    daemon.do("/scene/recall", "unplugged")
    other.do("/source/1/port", "system:capture_1")
    other.do("/reload")
    assert "system:capture_1" in stage.tool("jack_lsp", "-c", "hall:in_1")
    assert stage.connections() == {("in_2", "system:capture_2")}
    other.stop()
    daemon.stop()


@pytest.mark.parametrize("period", [64, 1024])
def test_connections_are_faded(empty_stage, period):
    stage = empty_stage
    stage.start_server(period=period)
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/azim -30",
                          "--set", "/source/1/port player:out",
                          "--set", "/speaker/1/port recorder:in_1")
    recording = stage.record(np.full(100, LEVEL), "-", into="-")
    stretches = [recording.settled_stretch()]
    for change in [("/source/1/port", "system:capture_1"), ("/source/1/port", "player:out"),
                   ("/speaker/1/port", ""), ("/speaker/1/port", "recorder:in_1")]:
        daemon.do(*change)
        stretches.append(recording.settled_stretch(480))
    heard = recording.finish()[1]
    assert [heard[stretch].mean() for stretch in stretches] == pytest.approx(
        [LEVEL, 0, LEVEL, 0, LEVEL], abs=1e-5)
    assert click_level(heard) < -60
    daemon.stop()


def test_a_late_port_fades_in_and_a_connection_that_stays_has_no_gap(stage):
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/azim -30",
                          "--set", "/source/1/port player-01:out")
    recording = stage.record(np.zeros(100), "recinto:out_1", into="-")
    recording.run_for(4800)
    stage.record(np.full(100, LEVEL), "-", into="-")
    wait_until(lambda: ("in_1", "player-01:out") in stage.connections())
    start = recording.settled_stretch().start
    daemon.do("/speaker/1/port", "recorder-01:in_1")
    recording.run_for(4800)
    heard = recording.finish()[1]
    assert heard[0] == 0 and click_level(heard) < -60
    assert heard[start:] == pytest.approx(LEVEL, abs=1e-5)
    daemon.stop()


def test_a_reload_unplugs_a_port_that_was_taken_out_of_the_show(stage):
    show = stage.folder / "show.yaml"
    show.write_text("source: {1: {port: 'system:capture_1'}, 2: {port: 'system:capture_1'}}")
    daemon = stage.daemon("show.yaml")
    daemon.do("/source/2/port", "system:capture_2")
    show.write_text("layout: stereo")
    daemon.do("/reload")
    assert stage.connections() == CARD | {("in_2", "system:capture_2")}
    daemon.stop()


def test_a_named_port_comes_back_with_the_state(stage):
    daemon = stage.daemon("--state", "state.yaml")
    daemon.do("/source/3/port", "system:capture_1")
    daemon.stop()
    daemon = stage.daemon("--state", "state.yaml")
    assert stage.connections() == CARD | {("in_3", "system:capture_1")}
    daemon.stop()


def test_what_others_undo_stays_undone(stage):
    daemon = stage.daemon()
    stage.tool("jack_disconnect", "recinto:out_2", "system:playback_2")
    stage.record(np.zeros(100), "recinto:out_1").finish()
    daemon.do("/layout", "quad")
    recording = stage.record(np.zeros(100), "-", into="-")
    time.sleep(DOUBT_SECONDS)
    assert stage.connections() == {("out_1", "system:playback_1")}
    recording.finish()
    daemon.stop()
