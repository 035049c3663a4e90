"""Venues, loudspeakers and the Ambisonic bus on the running daemon."""

import numpy as np
import pytest

from support.layout_files import FILES
from support.live import assert_gains, outputs, play_through
from support.osc import bundle, message
from support.product import NO_AIR, set_options, write_sound
from support.rigs import harmonics
from support.sound import click_level, decibels, noise, sine

LOOP = 4800


def connections(stage, port):
    lines = stage.tool("jack_lsp", "--connections", port).splitlines()
    return [line.strip() for line in lines if line.startswith(" ")]


def test_each_output_goes_to_the_port_that_its_loudspeaker_names(stage):
    (stage.folder / "hall.csv").write_text(
        "azimuth,port\n-30,system:playback_2\n30,system:playback_1\n0,nobody:home")
    daemon = stage.daemon("--layout", "hall.csv")
    assert [connections(stage, port) for port in outputs(3)] == \
        [["system:playback_2"], ["system:playback_1"], []]
    assert "cannot connect recinto:out_3 to nobody:home" in daemon.log()
    stage.tool("jack_connect", "recinto:out_1", "recinto:in_9")
    daemon.osc.send("/speaker/1/port", "")
    daemon.finish_loading()
    assert set(connections(stage, "recinto:out_1")) == {"system:playback_1", "recinto:in_9"}
    daemon.stop()


def test_a_refused_layout_leaves_the_old_one_playing_with_its_trims(stage):
    (stage.folder / "twice.csv").write_text("out,azimuth\n1,0\n1,90")
    (stage.folder / "bad.yaml").write_text(
        "speakers: {crossover: 200}\nspeaker: [{aed: [0, 0, 2], gain: 12, fir: twice.csv}]")
    daemon = stage.daemon()
    recording = stage.record(noise(LOOP), *outputs(2))
    daemon.osc.send("/speaker/1/gain", -20)
    start = recording.settled_stretch().start
    for name, cause in [("twice.csv", "twice.csv:3"), ("bad.yaml", "the fir of speaker 1")]:
        daemon.osc.send("/layout", name)
        assert cause in daemon.osc.receive()[2]
    recording.run_for(2 * LOOP)
    played, heard = recording.finish()
    assert_gains(played[start:], heard[start:], 0.5 ** 0.5 * np.array([0.1, 1]))
    assert [daemon.osc.get(address) for address in
            ("/layout", "/speaker/1/gain", "/speakers/crossover")] == [["stereo"], [-20], [80]]
    daemon.stop()


def test_a_new_layout_and_a_dead_amplifier_leave_no_click_and_no_gap(stage):
    (stage.folder / "hall.spk").write_text(FILES["tascar"])
    daemon = stage.daemon("--layout", "ring:8", "--no-connect")
    recording = stage.record(sine(0.1), *outputs(8))
    for change in [("/speaker/1/enable", 0), ("/layout", "hall.spk"), ("/layout", "quad"),
                   ("/source/1/method", "ambisonic"), ("/speaker/2/enable", 0)]:
        recording.run_for(2 * LOOP)
        daemon.osc.send(*change)
        daemon.finish_loading()
    recording.run_for(2 * LOOP)
    heard = recording.finish()[1][LOOP:]
    power = np.convolve((heard ** 2).sum(1), np.ones(96) / 96, "valid") / (0.25 ** 2 / 2)
    clicks = click_level(heard)
    print(f"{clicks:.0f} dB; power down to {10 * np.log10(power.min()):.1f} dB")
    assert clicks < -60 and 10 * np.log10(power.min()) > -12
    assert heard[-LOOP:].any(0).tolist() == [True, False, True, True] + [False] * 4
    daemon.stop()


def test_the_bus_opens_as_ports_both_ways(stage):
    daemon = stage.daemon("--layout", "quad", "--no-connect", *set_options(
        ["/source/1/method ambisonic", "/source/1/aed 70 20 1", "/ambisonic/order 1"]))
    assert "ambi" not in stage.tool("jack_lsp")
    daemon.osc.send("/ambisonic/ports", 1)
    daemon.finish_loading()
    bus = [f"recinto:ambi_out_{number}" for number in range(1, 5)]
    assert stage.tool("jack_lsp", "ambi_out").split() == bus
    for port, gains in [("in_1", harmonics([(70, 20)], 1)[0]), ("ambi_in_4", [0, 0, 0, 1])]:
        recording = stage.record(noise(LOOP), *bus, *outputs(4), into=f"recinto:{port}")
        stretch = recording.settled_stretch()
        played, heard = recording.finish()
        assert_gains(played[stretch], heard[stretch, :4], gains)
    assert np.sign(played[stretch] @ heard[stretch, 4:]).tolist() == [1, 1, -1, -1]
    daemon.osc.send("/ambisonic/format", "fuma")
    daemon.finish_loading()
    recording = stage.record(noise(LOOP), *bus)
    stretch = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch],
                 harmonics([(70, 20)], 1)[0][[0, 3, 1, 2]] * [0.5 ** 0.5, 1, 1, 1])
    daemon.stop()


@pytest.mark.parametrize("layout, count, changes", [
    ("line:8:0.3", 8, [["/source/1/method wfs", "/source/1/xyz 0.5 4 0", NO_AIR],
                       ["/source/1/plane 1"], ["/source/1/method dbap"], ["/source/1/method itd"]]),
    ("5.1", 6, [["/speaker/2/aed 40 0 4", "/speaker/2/delay 0.004", "/source/1/azim 20"],
                ["/speakers/crossover 300", "/speaker/3/solo 1", "/speaker/4/solo 1"],
                ["/bed 1 5.1", "/speaker/*/solo 0", "/source/1/method ambisonic"]]),
    ("headphones", 2, [["/source/1/method ambisonic", "/ambisonic/ypr 60 0 0"]]),
    ("cube", 8, [["/source/1/method ambisonic", "/source/1/aed 70 20 3", "/ambisonic/order 1",
                  "/ambisonic/decoder sampling", "/ambisonic/weights dual", NO_AIR],
                 ["/ambisonic/file {folder}/hall.ambdec", "/room/order 1"]]),
    ("ring:8", 8, [["/speaker/3/sub 1", "/speaker/7/sub 1", "/source/1/aed 20 0 4",
                    "/speaker/1/fir {folder}/fir.wav", NO_AIR],
                   ["/speaker/2/mute 1", "/source/1/method wfs", "/room/order 1"]])])
def test_the_daemon_sounds_as_the_render_does(stage, render, layout, count, changes):
    """With no air, whose filter follows a move only to within a few centimetres."""
    (stage.folder / "hall.ambdec").write_text(FILES["ambdec"])
    write_sound(stage.folder / "fir.wav", noise(600) / 4)
    changes = [[setting.format(folder=stage.folder) for setting in each] for each in changes]
    daemon = stage.daemon("--layout", layout, "--no-connect")
    loop = noise(LOOP)
    recording = stage.record(loop, *outputs(count))
    stretches = play_through(daemon, recording, changes)
    played, heard = recording.finish()
    for number, stretch in enumerate(stretches):
        expected = render(np.tile(played[stretch], 4), layout, *sum(changes[:number + 1], []),
                          options=("--tail", 0))[-LOOP:]
        assert decibels(np.abs(heard[stretch] - expected).max() / expected.std()) < -60
    daemon.stop()


def test_test_noise_and_queries(stage):
    daemon = stage.daemon("--layout", "quad", "--no-connect")
    recording = stage.record(np.zeros(LOOP), *outputs(4))
    daemon.osc.send("/speaker/3/test", 1)
    stretch = recording.settled_stretch(5 * LOOP)
    assert decibels(recording.finish()[1][stretch].std(0)) == \
        pytest.approx([-300, -300, -30, -300], abs=1.5)
    daemon.osc.send("/bed", 3, 5.1)
    assert daemon.osc.get("/bed") + daemon.osc.get("/source/6/lfe") == [3, "5.1", 1]
    daemon.stop()


def test_status_tells_at_once_of_what_has_to_be_prepared(stage):
    daemon = stage.daemon("--no-connect")
    for name, value, loading in [("method", "wfs", 1), ("method", "vbap", 0), ("method", "wfs", 0),
                                 ("doppler", 1, 1), ("dist", 2, 0), ("dist", 500, 1)]:
        daemon.osc.send_packet(bundle(message(f"/source/1/{name}", value), message("/status")))
        answer = daemon.osc.receive()
        assert answer[answer.index("loading") + 1] == loading
        daemon.finish_loading()
    daemon.stop()


def test_a_layout_that_fails_leaves_the_old_trims_as_the_scene_has_them(stage):
    daemon = stage.daemon("--set", "/source/1/azim -30")
    recording = stage.record(noise(4800), *outputs(2))
    daemon.do("/speaker/1/gain", -20.0, 0.5)
    daemon.osc.send_packet(bundle(message("/layout", "quad"), message("/speaker/1/gain", -3),
                                  message("/speaker/2/out", 1)))
    assert daemon.osc.receive()[0] == "/error"
    assert daemon.osc.get("/speaker/1/gain") == [-20]
    recording.run_for(24000)
    stretch = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0.1, 0])
    daemon.stop()
