"""The convolution reverb, against scipy's convolution."""
import numpy as np
import pytest
import soundfile
from scipy import signal

from support.product import PLAIN_FEEDS, write_sound
from support.rooms import decay_time, faded_sine, greatest_correlation, respond
from support.sound import click_level, decibels, largest_error, noise, unit_vector


def hall(frames, channels=1, t60_frames=None, seed=2):
    envelope = 10 ** (-3 * np.arange(frames) / (t60_frames or 2 * frames))
    return (np.random.default_rng(seed).normal(0, 0.1, (frames, channels))
            * envelope[:, None]).astype(np.float32)


@pytest.fixture
def reverb(tmp_path):
    def settings(response, rate=48000, name="hall.wav"):
        return ["/reverb/type convolution", "/reverb/gain 0",
                f"/reverb/file {write_sound(tmp_path / name, response, rate)}"]
    return settings


def wet(render, layout, *settings, **options):
    """The source faces away, so that only its reverb is heard."""
    return respond(render, layout, "/source/1/back 0", *settings, **options)


def unit(response):
    return response / np.linalg.norm(response.astype(float))


@pytest.mark.parametrize("frames, period, rate", [(1, 128, 48000), (2176, 128, 48000),
                                                  (2177, 128, 48000), (16512, 128, 48000),
                                                  (16513, 100, 48000), (144000, 128, 48000),
                                                  (60000, 37, 44100), (60000, 8192, 96000),
                                                  (30000, 32, 8000)])
def test_it_equals_direct_convolution_with_no_latency(render, reverb, frames, period, rate):
    response = hall(frames, 4)
    sound = np.r_[noise(9001), np.zeros((2 * frames + 30011, 1)), noise(5003)]
    output = render(sound, "quad", "/source/1/back 0", *reverb(response, rate), rate=rate,
                    options=("--period", period))
    expected = signal.fftconvolve(sound.astype(float), unit(response), axes=0)
    assert len(expected) - 20 <= len(output) <= len(expected)
    error = decibels(np.abs(output - expected[:len(output)]).max() / np.abs(expected).max())
    print(f"{error:.1f} dB")
    assert error < -100


def test_the_longest_response_plays_to_its_end_across_a_silence(render, reverb):
    response = np.zeros(60 * 8000)
    response[[5, -1]] = 0.6, 0.8
    heard = wet(render, "ring:1", *reverb(response, 8000), rate=8000)[:, 0]
    assert largest_error(heard, response) <= 1e-6


@pytest.mark.parametrize("file_rate", [22050, 44100, 96000])
def test_a_response_at_another_rate_keeps_its_times(render, reverb, file_rate):
    response = hall(file_rate, t60_frames=0.8 * file_rate)
    response[file_rate // 10] = 30
    heard = wet(render, "ring:1", *reverb(response, file_rate))
    assert np.argmax(heard) == 4800 and np.linalg.norm(heard) == pytest.approx(1, rel=1e-4)
    assert decay_time(heard[9600:], 2000) == pytest.approx(0.8, rel=0.05)


@pytest.mark.parametrize("name, subtype", [("a.flac", "PCM_24"), ("a.aiff", "PCM_16"),
                                           ("a.caf", "DOUBLE")])
def test_any_format_of_libsndfile(render, tmp_path, name, subtype):
    soundfile.write(tmp_path / name, hall(3000), 48000, subtype)
    heard = wet(render, "ring:1", "/reverb/type convolution", "/reverb/gain 0",
                f"/reverb/file {tmp_path / name}")
    assert heard[:, 0] == pytest.approx(unit(soundfile.read(tmp_path / name)[0]), abs=1e-6)


@pytest.mark.parametrize("layout", ["stereo", "octagon", "ring:24"])
def test_a_mono_response_is_decorrelated_and_keeps_its_spectrum(render, reverb, layout):
    response = hall(24000)
    heard = wet(render, layout, *reverb(response), seconds=0.99)
    assert greatest_correlation(heard) < 0.2
    expected = np.abs(np.fft.rfft(unit(response), 48000, axis=0)) / heard.shape[1] ** 0.5
    assert np.abs(np.abs(np.fft.rfft(heard, axis=0)) - expected).max() < 1e-3


def two_tones():
    return np.c_[faded_sine(0.3, 400), faded_sine(0.3, 3000)] * np.hanning(14400)[:, None]


def power_at(heard, hertz):
    return np.abs(np.fft.rfft(heard, 48000, axis=0)[hertz]) ** 2


def test_a_stereo_response_keeps_its_sides(render, reverb):
    heard = wet(render, "5.1", *reverb(two_tones()))
    left, right = power_at(heard, 400), power_at(heard, 3000)
    assert left / left.max() == pytest.approx([1, 0, 0.5, 0, 1, 0], abs=1e-3)
    assert right / right.max() == pytest.approx([0, 1, 0.5, 0, 0, 1], abs=1e-3)


@pytest.mark.parametrize("layout, channels, mix", [
    ("5.1", 6, np.diag([1, 1, 1, 0, 1, 1])), ("5.1", 5, np.delete(np.eye(6), 3, axis=0)),
    ("headphones", 2, np.eye(2))])
def test_a_channel_for_each_loudspeaker_or_ear(render, reverb, layout, channels, mix):
    response = hall(3000, channels)
    heard = wet(render, layout, *reverb(response), *PLAIN_FEEDS)
    assert heard == pytest.approx(unit(response @ mix), abs=1e-6)


def test_channels_can_be_dealt_out_in_turn(render, reverb):
    response = hall(3000, 8)
    heard = wet(render, "quad", *reverb(response), "/reverb/format speakers")
    assert heard == pytest.approx(unit(response[:, :4] + response[:, 4:]), abs=1e-6)


@pytest.mark.parametrize("kind", ["auto", "third order", "fuma", "amb"])
def test_b_format_comes_from_its_direction(render, reverb, tmp_path, kind):
    right, front, up = unit_vector(100, 25)
    gains = [0.5 ** 0.5, front, -right, up] if kind in ("fuma", "amb") else [1, -right, up, front]
    settings = reverb(hall(3000) * (gains + [0.3] * 12 if kind == "third order" else gains))
    if kind == "amb":
        with soundfile.SoundFile(tmp_path / "hall.wav", "w", 48000, 4, "FLOAT",
                                 format="WAVEX") as file:
            set_ambisonic, b_format = 0x1200, 0x41
            soundfile._snd.sf_command(file._file, set_ambisonic, soundfile._ffi.NULL, b_format)
            file.write(hall(3000) * gains)
    heard = wet(render, "cube", *settings, *(["/reverb/format fuma"] if kind == "fuma" else []))
    corners = unit_vector([-45, 45, -135, 135] * 2, [-35.264] * 4 + [35.264] * 4)
    expected = np.abs(1 + 3 ** 0.5 * corners @ [right, front, up])
    assert np.linalg.norm(heard, axis=0) == pytest.approx(unit(expected), abs=1e-3)


@pytest.mark.parametrize("channels", [1, 4, 8])
def test_on_headphones_the_ears_share_the_bass_only(render, reverb, channels):
    response = hall(48000, channels) * ([1, *[3 ** -0.5] * 3] if channels == 4 else 1)
    heard = wet(render, "headphones", *reverb(response))
    bass = signal.sosfilt(signal.butter(6, 150, fs=48000, output="sos"), heard, axis=0)
    assert greatest_correlation(bass) > 0.8 and greatest_correlation(heard) < 0.2


def test_a_change_of_file_crossfades_without_a_click(render, reverb, tmp_path):
    second = hall(20000, 2, seed=3)
    score = [f"0.6 /reverb/file {write_sound(tmp_path / 'second.wav', second)}"]
    settings = ["stereo", "/source/1/back 0", *reverb(hall(30000, 2))]
    assert click_level(render(faded_sine(2), *settings, score=score, options=("--tail", 0))) < -60
    sound = noise(96000)
    output = render(sound, *settings, score=score, options=("--tail", 0))
    assert decibels(output[24000:].reshape(-1, 4800).std(axis=1)).ptp() < 4
    assert output[60000:] == pytest.approx(
        signal.fftconvolve(sound, unit(second), axes=0)[60000:96000], abs=1e-6)


def test_it_dies_to_true_zero_and_panic_empties_it(render, reverb):
    settings = ["quad", *reverb(hall(48000))]
    assert not render(noise(4800), *settings, options=("--tail", 3))[-48000:].any()
    sound = np.r_[noise(24000), np.zeros((9600, 1)), noise(100)]
    output = render(sound, *settings, score=["0.5 /panic", "0.5 /master/mute 0"],
                    options=("--tail", 2))
    assert not output[26000:33500].any()
    fresh = render(noise(100), *settings, options=("--tail", 2))
    assert largest_error(output[33600:], fresh) <= 1e-7
