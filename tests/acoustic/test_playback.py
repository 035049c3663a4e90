"""Sound files played by the engine, and the timing of a score."""
import re

import numpy as np
import pytest
import soundfile

from support.product import recinto, set_options, write_sound
from support.sound import click_level, decibels, noise, sine


def play(folder, *settings, score=(), options=(), status=0):
    """With no -i, and each source straight to its output."""
    (folder / "a.score").write_text("\n".join(score))
    result = recinto("render", "--layout", "quad", "--sources", 4, "--score", "a.score", *options,
                     *set_options(["/source/*/method direct", *settings]), "-o", "out.wav",
                     cwd=folder, status=status)
    return soundfile.read(folder / "out.wav", dtype="float32")[0] if status == 0 else result.stderr


@pytest.mark.parametrize("period", [100, 8192])
def test_a_file_feeds_consecutive_sources_to_its_last_frame(tmp_path, period):
    tape = noise(200001, 3)
    tape[100000:190000] = 0
    write_sound(tmp_path / "tape.wav", tape)
    heard = play(tmp_path, "/source/2/file tape.wav", "/source/2/play 1",
                 options=("--period", period))
    assert np.array_equal(heard, np.pad(tape, ((0, 0), (1, 0))))


@pytest.mark.parametrize("name, subtype", [
    ("a.flac", "PCM_24"), ("a.ogg", "VORBIS"), ("a.aiff", "PCM_16"), ("a.wav", "GSM610")])
def test_any_format_seeks_and_loops(tmp_path, name, subtype):
    soundfile.write(tmp_path / name, sine(0.2, 313), 48000, subtype=subtype)
    with soundfile.SoundFile(tmp_path / name) as file:
        decoded = file.read(file.frames)
    heard = play(tmp_path, f"/source/1/file {name}", "/source/1/seek 0.15", "/source/1/loop 1",
                 "/source/1/play 1", options=("--tail", 0.6))
    assert np.abs(heard[:, 0] - np.tile(decoded, 4)[7200:36000]).max() < 1e-6


@pytest.mark.parametrize("rate", [8000, 44100, 96000])
def test_another_rate_loops_with_no_seam_and_no_drift(tmp_path, rate):
    frames = rate // 7 + 1
    write_sound(tmp_path / "a.wav", sine(frames / rate, 70 * rate / frames, rate=rate), rate)
    heard = play(tmp_path, "/source/1/file a.wav", "/source/1/loop 1", "/source/1/play 1",
                 options=("--tail", 4))[:, 0]
    assert decibels(heard - sine(4, 70 * rate / frames))[2000:].max() < -100


def test_pause_seek_and_a_new_file_do_not_click(tmp_path):
    write_sound(tmp_path / "a.wav", sine(3))
    write_sound(tmp_path / "b.wav", sine(3, 700))
    heard = play(tmp_path, "/source/1/file a.wav", "/source/1/play 1", score=[
        "0.2 /source/1/play 0", "0.3 /source/1/play 1", "0.4 /source/1/seek 1.2345",
        "0.403 /source/1/seek 0.777", "0.406 /source/1/seek 2", "0.6 /source/1/file b.wav",
        "0.6 /source/1/seek 1", '0.8 /source/1/file ""', "1 /source/1/play 0"])[:, :1]
    assert len(heard) == 48000 and click_level(heard) < -60
    assert not heard[10800:14300].any() and not heard[40000:].any()
    assert np.abs(heard[30000:38400, 0] - sine(3, 700)[49200:57600]).max() < 1e-6


def test_loops_end_with_the_inputs_and_a_file_can_be_played_again(tmp_path):
    tape = noise(1280)
    write_sound(tmp_path / "a.wav", tape)
    heard = play(tmp_path, "/source/1/file a.wav", "/source/1/play 1",
                 score=["0.08 /source/1/play 1", "0.08 /source/1/loop 1", "0.2 /master/dim 0"])
    assert np.array_equal(heard[:, :1], np.vstack([tape, np.zeros((2560, 1)), *[tape] * 6]))


def test_a_bad_file_is_named_with_its_line(tmp_path):
    write_sound(tmp_path / "wide.wav", noise(100, 3))
    (tmp_path / "text.wav").write_text("no sound")
    soundfile.write(tmp_path / "cut.flac", noise(480000), 48000)
    (tmp_path / "cut.flac").write_bytes((tmp_path / "cut.flac").read_bytes()[:400000])
    for line, words in [("3 /source/3/file wide.wav", "a.score:1: .*would end at source 5"),
                        ("3 /source/1/file text.wav", "a.score:1: .*not a sound file"),
                        ("0 /source/1/file cut.flac", "cut.flac: it is damaged")]:
        assert re.search(words, play(tmp_path, "/source/1/play 1", score=[line], status=1))
    assert "-i FILE" in play(tmp_path, status=2)


@pytest.mark.parametrize("rate, tick", [(44100, 128), (48000, 128), (192000, 512)])
def test_a_timed_change_is_not_rounded_to_its_tick(render, rate, tick):
    """Its 20 ms of smoothing begin at its time, and the gain runs half a tick behind."""
    times = 0.1 * np.arange(1, 13) + np.random.default_rng(1).uniform(0, 0.01, 12)
    score = [f"{time} /source/1/gain {-144 * (1 - i % 2)}" for i, time in enumerate(times)]
    heard = render(np.full(round(1.3 * rate), 0.5), "ring:1", score=score, rate=rate)[:, 0]
    assert np.flatnonzero(np.diff(heard > 0.25)) == \
        pytest.approx((times + 0.01) * rate + tick / 2, abs=2)


@pytest.mark.parametrize("name, seconds", [("a.mp3", 3), ("a.ogg", 3.9)])
def test_a_seek_in_a_lossy_file_gives_the_samples_that_are_there(tmp_path, name, seconds):
    time = np.arange(192000) / 48000
    soundfile.write(tmp_path / name, 0.3 * np.sin(2 * np.pi * (200 + 100 * time) * time), 48000)
    whole = play(tmp_path, f"/source/1/file {name}", "/source/1/play 1")
    rest = play(tmp_path, f"/source/1/file {name}", f"/source/1/seek {seconds}", "/source/1/play 1")
    assert np.abs(rest - whole[round(48000 * seconds):]).max() < 1e-5


def test_a_resampled_hit_does_not_end_with_a_tick_from_its_attack(tmp_path):
    write_sound(tmp_path / "a.wav", np.pad(noise(1000, level=0.9)[:, 0], (0, 9000)), 44100)
    heard = play(tmp_path, "/source/1/file a.wav", "/source/1/play 1")
    assert decibels(heard[3000:]).max() < -70
