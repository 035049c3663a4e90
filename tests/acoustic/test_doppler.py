"""The time of travel, and what moving does to it."""
import numpy as np
import pytest

from support.product import NO_AIR
from support.rooms import faded_sine, fit_arrivals, pitch_track, respond, speed_of_sound
from support.sound import click_level, decibels, sine

C = speed_of_sound()
TRAVELLING = ["/source/1/doppler 1", "/source/1/rolloff 0", NO_AIR]


def pitches(render, *settings, score=None, seconds=4, start=1.2):
    output = render(sine(seconds, 1000), "ring:1", *TRAVELLING, *settings, score=score,
                    options=("--tail", 0))
    return pitch_track(output[:, 0])[round(start / 0.02):-10]


def stream(place, rate_hz, jitter, seconds=4):
    """Each position is that of a regular moment, and arrives up to `jitter` early or late."""
    moments = np.arange(1, seconds * rate_hz) / rate_hz
    late = np.random.default_rng(1).uniform(-jitter, jitter, len(moments))
    return [f"{moment + lag:.6f} {place(moment)}" for moment, lag in zip(moments, late)]


@pytest.mark.parametrize("celsius", [20, -20, 35])
@pytest.mark.parametrize("metres", [0.5, 37.3, 1000])
def test_the_time_of_travel(render, metres, celsius):
    response = respond(render, "ring:1", *TRAVELLING, f"/source/1/dist {metres}",
                       f"/room/temperature {celsius}")[:, 0]
    expected = 48000 * metres / speed_of_sound(celsius)
    (amplitude,), (frame,), _ = fit_arrivals(np.r_[response, np.zeros(1000)], [expected])
    assert (amplitude, frame) == pytest.approx((1, expected), abs=0.01)


def test_without_doppler_there_is_none(render):
    assert respond(render, "ring:1", "/source/1/dist 100", NO_AIR)[0] == pytest.approx(0.01)


@pytest.mark.parametrize("settings, hertz", [
    (["/source/1/xyz 0 100 0", "/source/1/xyz 0 20 0 4"], 1061.9),
    (["/source/1/dist 5", "/source/1/dist 85 4"], 1000 * C / (C + 20)),
    (["/source/1/dist 410", "/source/1/dist 10 4"], 1000 * C / (C - 100)),
    (["/source/1/xyz 0 100 0", "/listener/xyz 0 80 0 4"], 1000 * (C + 20) / C),
    (["/source/1/aed -80 0 30", "/source/1/azim 80 4"], 1000),
])
def test_a_glide_shifts_the_pitch(render, settings, hertz):
    error = np.abs(pitches(render, *settings, start=1.4) / hertz - 1).max()
    print(f"{100 * error:.4f} %")
    assert error < 0.001


@pytest.mark.parametrize("rate_hz, jitter", [(50, 0), (50, 0.002), (50, 0.004), (100, 0.004),
                                             (20, 0.002)])
@pytest.mark.parametrize("address", ["xyz 0 {} 0", "dist {}", "y {} 0.02"])
def test_a_stream_of_positions_shifts_it_and_does_not_warble(render, address, rate_hz, jitter):
    score = stream(lambda moment: "/source/1/" + address.format(100 - 20 * moment), rate_hz, jitter)
    errors = pitches(render, "/source/1/dist 100", score=score) / 1061.9 - 1
    print(f"mean {100 * errors.mean():.4f} %, worst 20 ms {100 * np.abs(errors).max():.4f} %")
    assert np.abs(errors).max() < 0.001


def test_heavy_jitter_leaves_the_mean_pitch_right(render):
    score = stream(lambda moment: f"/source/1/dist {100 - 20 * moment}", 50, 0.01)
    errors = pitches(render, "/source/1/dist 100", score=score) / 1061.9 - 1
    print(f"mean {100 * errors.mean():.4f} %, RMS {100 * errors.std():.4f} %")
    assert abs(errors.mean()) < 0.001 and errors.std() < 0.001


def test_a_circle_round_the_listener_shifts_nothing(render):
    score = stream(lambda moment: f"/source/1/aed {360 * moment} 0 10", 50, 0.004, seconds=2)
    assert pitches(render, "/source/1/dist 10", score=score, seconds=2, start=0.2) == \
        pytest.approx(1000, rel=0.001)


def test_a_glide_from_a_place_just_jumped_to_is_exact_at_once(render):
    score = ["0.5 /source/1/xyz 0 80 0", "0.5 /source/1/xyz 0 10 0 3.5"]
    assert pitches(render, score=score, start=0.8) == pytest.approx(1061.9, rel=1e-4)


def test_the_shift_arrives_with_the_sound(render):
    score = ["0.5 /source/1/dist 283 3"]
    track = pitches(render, "/source/1/dist 343", score=score, seconds=2.5, start=0)
    assert track[55:73] == pytest.approx(1000, rel=1e-4)
    assert track[77:] == pytest.approx(1061.9, rel=1e-4)


@pytest.mark.parametrize("jump", [
    "/source/1/dist 150", "/source/1/dist 20.5", "/source/1/xyz 3 0 0", "/listener/xyz 0 -40 0",
    "/source/1/doppler 0", "/room/temperature 50", "/source/1/dist 90 0.05"])
def test_a_jump_crossfades_and_does_not_chirp(render, jump):
    output = render(faded_sine(1.5, 1000), "ring:1", *TRAVELLING, "/source/1/dist 20",
                    score=[f"0.8 {jump}"], options=("--tail", 0))[24000:, 0]
    power = np.abs(np.fft.rfft(output * np.hanning(len(output)))) ** 2
    # The power of a crossfade of 32 ms lies within 60 Hz or so.
    assert power[np.abs(np.arange(len(power)) - 1000) > 100].sum() < 1e-4 * power.sum()
    envelope = np.sqrt(2 * (output.reshape(-1, 480) ** 2).mean(axis=1)) / 0.25
    assert (np.abs(envelope - 1) > 0.002).sum() <= 4 and envelope.max() < 1.002
    assert (np.abs(pitch_track(output)[3:-3] - 1000) > 0.1).sum() <= 3


def test_a_jump_within_a_stream_crossfades_too(render):
    score = stream(lambda moment: f"/source/1/dist {20 + moment + (5 if moment > 2 else 0)}", 50, 0)
    track = pitches(render, "/source/1/dist 20", score=score)
    assert (np.abs(track - 998) > 3).sum() <= 3


def test_a_supersonic_source_is_no_louder_and_does_not_click(render):
    output = render(faded_sine(4), "ring:1", *TRAVELLING, "/source/1/xyz 2 500 0",
                    score=["1.6 /source/1/y -500 1"], options=("--tail", 0))
    assert np.abs(output).max() < 0.2505 and click_level(output) < -60


@pytest.mark.parametrize("rate", [44100, 48000])
@pytest.mark.parametrize("speed", [0.5, 20])
@pytest.mark.parametrize("hertz, bound", [(1000, -80), (10000, -40)])
def test_interpolation_error(render, hertz, bound, speed, rate):
    output = render(sine(2, hertz, rate=rate), "ring:1", *TRAVELLING, "/source/1/dist 64",
                    f"/source/1/dist {64 - 2 * speed} 2", rate=rate, options=("--tail", 0))
    heard = output[rate // 2:3 * rate // 2, 0]
    phase = 2 * np.pi * hertz * C / (C - speed) * np.arange(rate) / rate
    tone = np.c_[np.sin(phase), np.cos(phase)]
    weights = np.linalg.lstsq(tone, heard, rcond=None)[0]
    ideal = tone @ weights * 0.25 / np.linalg.norm(weights)
    error = decibels(np.abs(heard - ideal).max() / 0.25)
    print(f"{error:.1f} dB")
    assert error < bound


@pytest.mark.parametrize("rate", [44100, 48000])
def test_a_still_source_keeps_its_treble_at_any_fraction_of_a_frame(render, rate):
    frames = 500 + np.arange(16) / 16
    places = [
        f"/source/{n + 1}/aed {22.5 * n} 0 {frame * C / rate}" for n, frame in enumerate(frames)]
    output = render(np.tile(sine(0.1, 15000, rate=rate), (16, 1)).T, "ring:16", *places, NO_AIR,
                    "/source/*/doppler 1", "/source/*/rolloff 0", rate=rate)
    levels = decibels(output[1000:4000].std(axis=0) * 2 ** 0.5 / 0.25)
    print(f"{levels.min():.2f} to {levels.max():.2f} dB")
    assert np.abs(levels).max() < 0.5
