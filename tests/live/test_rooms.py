"""Rooms and reverbs while the daemon plays, where memory and threads come and go."""
import re
from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy import signal

from support.live import assert_gains, outputs, wait_until
from support.product import NO_AIR, SLOW_WORKER, set_options, write_sound
from support.rooms import impulse, pitch_track, respond
from support.sound import click_level, largest_error, noise, sine

LOOP = 4800


def start_with_hall(stage, *settings, env=None):
    """The source plays from output 1, and the reverb alone from output 2."""
    hall = noise(24000)[:, 0] * np.hanning(48000)[24000:]
    write_sound(stage.folder / "hall.wav", np.c_[0 * hall, hall])
    daemon = stage.daemon(*set_options(["/source/1/method direct", "/reverb/gain 0", *settings]),
                          env=env)
    daemon.osc.send("/reverb/type", "convolution")
    daemon.osc.send("/reverb/file", "hall.wav")
    daemon.finish_loading()
    return daemon, hall / np.linalg.norm(hall)


def stretch_with_no_dropout(daemon, recording):
    """This machine's own hiccups may make a worker late."""
    def attempt():
        before = daemon.osc.status()["dropouts"]
        recording.run_for(30000)
        stretch = recording.settled_stretch()
        return stretch if daemon.osc.status()["dropouts"] == before else None
    return wait_until(attempt)


def assert_convolved(played, heard, hall, stretch):
    assert played[stretch].std() > 0.01
    assert heard[stretch, 1] == pytest.approx(signal.fftconvolve(played, hall)[stretch], abs=2e-6)


def test_convolution_is_exact_at_short_and_long_periods_and_outlives_bad_files(stage):
    daemon, hall = start_with_hall(stage)
    (stage.folder / "text.wav").write_text("not a sound")
    write_sound(stage.folder / "empty.wav", [])
    write_sound(stage.folder / "three.wav", noise(100, 3))
    soundfile.write(stage.folder / "long.flac", np.full(61 * 8000, 0.1), 8000)
    recording = stage.record(noise(LOOP), *outputs(2))
    stretches = [stretch_with_no_dropout(daemon, recording)]
    for name, reason in [("text.wav", "not a sound file"), ("empty.wav", "holds no sound"),
                         ("long.flac", "too long"), ("three.wav", "3 channels"),
                         ("missing.wav", "there is no file")]:
        daemon.osc.send("/reverb/file", name)
        _, address, error = daemon.osc.receive()
        assert address == "/reverb/file" and name in error and reason in error
        assert Path(daemon.osc.get("/reverb/file")[0]).name == "hall.wav"
    for period in (1000, 4096):
        stage.tool("jack_bufsize", period)
        stretches.append(stretch_with_no_dropout(daemon, recording))
    played, heard = recording.finish()
    for stretch in stretches:
        assert_convolved(played, heard, hall, stretch)
    daemon.stop()


@pytest.mark.unsanitised("the sanitiser has to be loaded first")
@pytest.mark.parametrize("sound", [noise(LOOP), sine(0.1)], ids=["noise", "sine"])
def test_a_late_worker_costs_a_counted_gap_in_the_tail_and_nothing_else(stage, sound):
    flag = stage.folder / "stall"
    daemon, hall = start_with_hall(
        stage, env={"LD_PRELOAD": str(SLOW_WORKER), "SLOW_WORKER_FLAG": str(flag)})
    recording = stage.record(sound, *outputs(2))
    start = stretch_with_no_dropout(daemon, recording).start
    before = daemon.osc.status()["dropouts"]
    flag.touch()
    recording.run_for(48000)
    stalled = recording.settled_stretch()
    assert daemon.osc.status()["dropouts"] >= before + 50
    flag.unlink()
    recovered = stretch_with_no_dropout(daemon, recording)
    played, heard = recording.finish()
    assert_gains(played[start:], heard[start:, :1], [1])
    assert_convolved(played, heard, hall[:2176], stalled)
    assert_convolved(played, heard, hall, recovered)
    if sound.ndim == 1:
        assert click_level(heard[start:]) < -60
    daemon.stop()


def test_a_bad_response_leaves_another_type_playing(stage):
    (stage.folder / "text.wav").write_text("not a sound")
    daemon = stage.daemon(*set_options(["/reverb/type fdn", "/source/1/back 0"]))
    recording = stage.record(noise(LOOP), *outputs(2))
    start = recording.settled_stretch().start
    daemon.osc.send("/reverb/type", "convolution")
    daemon.finish_loading()
    daemon.osc.send("/reverb/file", "text.wav")
    assert "not a sound file" in daemon.osc.receive()[2]
    recording.run_for(24000)
    heard = recording.finish()[1][start:, 0]
    levels = heard[:len(heard) // 2400 * 2400].reshape(-1, 2400).std(axis=1)
    assert levels.min() > 0.5 * levels.max() > 0
    daemon.stop()


BUILT_ROOM = ["/source/1/aed 50 10 4", "/room/order 1", "/source/1/doppler 1", "/room/order 3",
              "/room/size 50 60 20", "/room/wall/left 0.1 0.4 0.8", "/source/1/method moore",
              "/source/1/method chowning", "/reverb/type fdn", "/reverb/t60 0.3"]


@pytest.mark.parametrize("further", [
    [],
    ["/source/1/method moore", "/source/1/yaw 150", "/source/1/back 0.4", "/listener/xyz 1 0 0",
     "/reverb/type schroeder", "/source/1/send 6"],
    ["/layout headphones", "/reverb/type moorer", "/reverb/predelay 0.05", "/room/humidity 15"],
    ["/source/1/method vbap", "/room/size 9 11 4", "/room/absorption 0.5", "/reverb/follow 1",
     "/reverb/type jcrev", "/room/temperature 5", "/room/offset 1 1 1"],
], ids=["chowning", "moore", "headphones", "follow"])
def test_a_room_that_is_built_live_sounds_as_a_rendered_one(stage, render, further):
    settings = BUILT_ROOM + further
    daemon = stage.daemon("--layout", "quad", "--sources", 1)
    recording = stage.record(impulse(1), *outputs(4))
    for setting in settings:
        daemon.osc.send(*setting.split())
        recording.run_for(1024)
    daemon.finish_loading()
    recording.run_for(48000)
    stretch = recording.settled_stretch(96000)
    played, heard = recording.finish()
    first = stretch.start + np.argmax(played[stretch])
    expected = respond(render, "quad", *settings, seconds=0.99)
    expected = np.pad(expected, [(0, 0), (0, 4 - expected.shape[1])])
    assert largest_error(heard[first:first + 48000] / played[first], expected) <= 2e-4
    daemon.stop()


def test_a_glide_over_osc_shifts_the_pitch(stage):
    settings = ["/source/1/rolloff 0", "/source/1/doppler 1", "/source/1/dist 100"]
    daemon = stage.daemon("--layout", "ring:1", "--sources", 1, *set_options(settings))
    recording = stage.record(sine(0.1, 1000), *outputs(1))
    daemon.osc.send("/source/1/dist", 10, 4.5)
    daemon.osc.status()
    start = recording.frames() + 24000
    recording.run_for(72000)
    heard = recording.finish()[1][start:start + 48000, 0]
    assert pitch_track(heard)[5:-5] == pytest.approx(1061.9, rel=0.001)
    daemon.stop()


def test_delays_and_paths_grow_with_no_click_and_no_gap(stage):
    daemon = stage.daemon("--layout", "ring:1", "--sources", 1,
                          *set_options(["/source/1/rolloff 0", NO_AIR]))
    recording = stage.record(sine(0.1), *outputs(1))
    start = recording.settled_stretch().start
    for words in [("/source/1/doppler", 1), ("/source/1/dist", 30), ("/source/1/dist", 200)]:
        daemon.osc.send(*words)
        recording.run_for(36000)
    alone = slice(start, recording.frames())
    for words in [("/room/size", 30, 40, 10), ("/source/1/dist", 5), ("/source/1/gain", -30),
                  ("/room/order", 1), ("/room/order", 2), ("/room/size", 90, 100, 50),
                  ("/source/1/method", "moore")]:
        daemon.osc.send(*words)
        recording.run_for(14400)
    heard = recording.finish()[1]
    assert click_level(heard[start:]) < -60
    envelope = np.abs(signal.hilbert(heard[alone, 0]))[2400:-2400]
    assert (envelope < 0.24).sum() < 3 * 1600  # only during the three crossfades
    daemon.stop()


def test_a_source_that_is_steered_away_outgrows_its_delay_line_unheard(stage):
    daemon = stage.daemon("--layout", "ring:1", "--sources", 1,
                          *set_options(["/source/1/rolloff 0", NO_AIR, "/source/1/doppler 1"]))
    recording = stage.record(sine(0.1, 1000), *outputs(1))
    start = recording.settled_stretch().stop
    for step in range(1, 41):
        daemon.osc.send("/source/1/dist", 1 + 3 * step, 0.3)
        recording.run_for(4800)
    heard = recording.finish()[1][start:, 0]
    assert np.abs(np.abs(signal.hilbert(heard))[4800:-4800] - 0.25).max() < 0.01
    assert pitch_track(heard)[50:-10].max() < 990
    daemon.stop()


@pytest.mark.unsanitised("the sanitiser has memory of its own")
def test_memory_follows_the_room_and_the_distances(stage):
    daemon = stage.daemon("--sources", 32)

    def mebibytes_after(*words):
        daemon.osc.send(*words)
        daemon.osc.status()
        daemon.finish_loading()
        status = Path(f"/proc/{daemon.process.pid}/status").read_text()
        return int(re.search(r"RssAnon:\s*(\d+)", status)[1]) / 1024

    dry = mebibytes_after("/source/*/dist", 300)
    assert mebibytes_after("/room/size", 10, 10, 4) - dry < 1
    assert mebibytes_after("/room/order", 1) - dry < 4
    assert 8 < mebibytes_after("/source/*/doppler", 1) - dry < 14
    daemon.stop()
