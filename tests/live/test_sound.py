"""Sound through the real daemon on jackd's dummy driver, moved by liblo's oscsend."""
import signal
import time

import numpy as np
import pytest

from support.live import assert_gains, outputs, wait_until
from support.osc import bundle, message
from support.product import NO_AIR
from support.sofa import KEMAR_RATE, kemar_at
from support.sound import band_levels, click_level, interaural_delay, noise, sine

LOOP = 4800


def impulse_responses(played, heard):
    """From one whole turn of the loop."""
    return np.fft.irfft(np.fft.rfft(heard.T) / np.fft.rfft(played))[:, :1024]


def test_loudspeaker_gains_follow_oscsend_through_changes_of_period(stage):
    daemon = stage.daemon("--layout", "quad", "--set", NO_AIR)
    recording = stage.record(noise(LOOP), *outputs(4))
    half = 0.5 ** 0.5
    expected = [(recording.settled_stretch(), [half, half, 0, 0])]
    for period, place, gains in [(64, [135, 0, 2], [0, 0, 0, 0.5]),
                                 (100, [-90, 0, 1], [half, 0, half, 0]),
                                 (1024, [15, 0, 1], [0.5, 0.75 ** 0.5, 0, 0])]:
        stage.tool("jack_bufsize", period)
        daemon.oscsend("/source/1/aed", "fff", *place)
        expected.append((recording.settled_stretch(), gains))
        assert daemon.osc.status()["period"] == period
    played, heard = recording.finish()
    for stretch, gains in expected:
        assert_gains(played[stretch], heard[stretch], gains)
    daemon.stop()


def test_binaural_follows_oscsend_through_changes_of_period(stage, render):
    daemon = stage.daemon("--layout", "headphones", "--set", "/binaural/eq none")
    recording = stage.record(noise(LOOP), *outputs(2), "recinto:phones_1", "recinto:phones_2")
    stretches = {}
    for period, azimuth in [(128, 90), (64, -60), (100, 30), (1024, -140)]:
        stage.tool("jack_bufsize", period)
        daemon.oscsend("/source/1/azim", "i", azimuth)
        stretches[azimuth] = recording.settled_stretch(LOOP)
    played, heard = recording.finish()
    daemon.stop()

    assert np.array_equal(heard[:, :2], heard[:, 2:])
    offline = render.responses([(azimuth, 0) for azimuth in stretches], "/binaural/eq none")
    for (azimuth, stretch), rendered in zip(stretches.items(), offline):
        live = impulse_responses(played[stretch], heard[stretch, :2])
        measured = kemar_at(azimuth)
        assert band_levels(live, 48000) == pytest.approx(band_levels(measured, KEMAR_RATE), abs=0.5)
        assert interaural_delay(live, 48000) == \
            pytest.approx(interaural_delay(measured, KEMAR_RATE), abs=20)
        assert np.abs(live - rendered[:, :1024]).max() < 1e-4


@pytest.mark.parametrize("period", [32, 1024])
@pytest.mark.parametrize("layout", ["quad", "headphones"])
def test_live_moves_do_not_click(empty_stage, layout, period):
    empty_stage.start_server(period=period)
    daemon = empty_stage.daemon("--layout", layout)
    recording = empty_stage.record(sine(0.1), *outputs(4 if layout == "quad" else 2))
    recording.run_for(4800)
    for step in range(50):
        daemon.osc.send("/source/1/azim", 7.2 * step)
        time.sleep(0.02)
    for change in [("azim", -90), ("azim", 90), ("mute", 1), ("mute", 0)]:
        daemon.osc.send(f"/source/1/{change[0]}", change[1])
        recording.run_for(4800)
    heard = recording.finish()[1]
    assert click_level(heard) < -60
    assert (np.abs(heard).max(1) == 0).sum() > 1000
    daemon.stop()


def test_nan_in_the_input_or_in_osc_never_comes_out(stage):
    daemon = stage.daemon()
    sound = noise(LOOP)
    sound[::97], sound[::101] = np.nan, np.inf
    recording = stage.record(sound, *outputs(2))
    for bad in (float("nan"), float("inf"), -float("inf"), "nan", "1e999"):
        for words in [("/source/1/gain", bad), ("/source/1/xyz", 0, bad, 0), ("/smoothing", bad),
                      ("/source/1/azim", 90, bad), ("/listener/quat", 1, 0, 0, bad)]:
            daemon.osc.send(*words)
            assert daemon.osc.receive()[:2] == ["/error", words[0]]
    recording.run_for(LOOP)
    played, heard = recording.finish()
    assert_gains(np.where(np.isfinite(played), played, 0), heard, [0.5 ** 0.5] * 2)
    daemon.stop()


def test_a_bundle_lands_in_one_sample(stage):
    daemon = stage.daemon("--set", "/source/*/method direct")
    recording = stage.record(np.full(LOOP, 0.5), *outputs(2))
    stage.tool("jack_connect", "player:out", "recinto:in_2")
    start = recording.settled_stretch().stop
    padding = [message("/source/*/spread", 0)] * 200
    for step in range(100):
        gain = -float(step % 7)
        daemon.osc.send_packet(
            bundle(message("/source/1/gain", gain), *padding, message("/source/2/gain", gain)))
        daemon.osc.status()
    recording.run_for(LOOP)
    heard = recording.finish()[1][start:]
    assert np.ptp(heard) > 0.01
    assert np.array_equal(heard[:, 0], heard[:, 1])


def test_after_a_flood_the_last_position_is_the_one_heard(stage):
    daemon = stage.daemon("--layout", "quad")
    recording = stage.record(noise(LOOP), *outputs(4))
    flood = bundle(*[message("/source/*/azim", float(angle)) for angle in range(500)])
    for _ in range(40):
        daemon.osc.send_packet(flood)
        daemon.osc.status()
    daemon.oscsend("/source/1/azim", "f", -135)
    stretch = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0, 0, 1, 0])


def test_a_score_plays_on_the_audio_clock(stage):
    (stage.folder / "a.score").write_text("0 /source/1/gain -6\n1.5 /source/1/gain -12\n")
    daemon = stage.daemon("--score", "a.score")
    first, seconds = daemon.osc.get("/source/1/gain"), daemon.osc.status()["seconds"]
    assert first == [-6] or seconds >= 1.5
    wait_until(lambda: daemon.osc.get("/source/1/gain") == [-12])
    assert daemon.osc.status()["seconds"] >= 1.5
    daemon.stop()


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_fades_the_sound_out(stage, signal_number):
    daemon = stage.daemon("--layout", "ring:1")
    recording = stage.record(np.full(LOOP, 0.5), *outputs(1))
    recording.run_for(LOOP)
    daemon.process.send_signal(signal_number)
    assert daemon.process.wait(20) == 0
    recording.run_for(LOOP)
    heard = recording.finish()[1][:, 0]
    assert (heard[0], heard[-1]) == (0.5, 0)
    assert -0.5 / 4000 < np.diff(heard).min() and np.diff(heard).max() <= 1e-7
