"""Followers, judged by where they put a source that listens to another's input."""
import numpy as np
import pytest
from scipy import signal

from support.motion import (RATE, at, cents, from_polar, hertz_of, locate, polar, spectral_peaks,
                            tone, turned, wrapped)
from support.rooms import fit_arrivals, impulse, speed_of_sound
from support.sound import noise

PITCHES = [55, 82.4, 101, 147, 311, 659, 1245, 2000]
TIMBRES = {
    "sawtooth": 1 / np.arange(1, 13),
    "weak fundamental": (0.05, 1, 0.7, 0.5, 0.3),
    "odd": (1, 0, 0.7, 0, 0.5, 0, 0.3),
}


def listen(render, sounds, *settings, rate=RATE, **options):
    """Each column of the sounds has a source that follows it."""
    sounds = np.reshape(sounds, (len(sounds), -1))
    count = sounds.shape[1]
    inputs = [f"/source/{n + 1}/follow/input {count + n + 1}" for n in range(count)]
    return locate(render, len(sounds) / rate, *inputs, *settings, count=count, beside=sounds,
                  rate=rate, **options)


def heard_pitches(render, sounds, rate=RATE):
    """Returns (times, hertz) for each sound: x is then the octave above 27.5 Hz."""
    mapping = ["from pitch", "to x", "range 27.5 7040 0 8", "smoothing 0"]
    sources = f"/source/[1-{len(sounds)}]"
    tracks = listen(render, np.transpose(sounds), "/source/*/y 20", rate=rate,
                    *[f"{sources}/follow/1/{setting}" for setting in mapping])
    return [(times, 27.5 * 2 ** places[:, 0]) for times, places in tracks]


@pytest.mark.parametrize("timbre, rate", zip(TIMBRES, [48000, 48000, 44100]))
def test_pitch_is_within_10_cents_and_settles_within_60_ms(render, timbre, rate):
    """After a rest, and then with no break from the note at the other end of the list."""
    pairs = list(zip(PITCHES, PITCHES[::-1]))
    opening = np.r_[tone(440, 0.1, rate=rate), np.zeros(rate // 5)]
    sounds = [np.r_[opening, tone(np.repeat(pair, 0.3 * rate), partials=TIMBRES[timbre], rate=rate)]
              for pair in pairs]
    for pair, (times, hertz) in zip(pairs, heard_pitches(render, sounds, rate)):
        for start, pitch in zip([0.3, 0.6], pair):
            during = (times > start) & (times < start + 0.3)
            errors = np.abs(cents(hertz[during], pitch))
            settled = times[during][errors > 10].max() - start
            print(f"{pitch} Hz: {errors[-100:].max():.2f} cents, {1000 * settled:.0f} ms")
            assert settled < (0.06 if pitch > 100 else 0.12)


def test_it_follows_a_vibrato(render):
    def wavering(time):
        return 2 ** (40 / 1200 * np.sin(2 * np.pi * 6 * time))
    sounds = [tone(pitch * wavering(np.arange(RATE) / RATE), partials=TIMBRES["weak fundamental"])
              for pitch in PITCHES]
    for pitch, (times, hertz) in zip(PITCHES, heard_pitches(render, sounds)):
        late = times > 0.2
        errors = [np.abs(cents(hertz[late], pitch * wavering(times[late] - lag / 1000))).max()
                  for lag in range(50)]
        error, lag = min(errors), np.argmin(errors)
        print(f"{pitch} Hz: {error:.1f} cents, {lag} ms late")
        assert error < 10


def test_a_chromatic_scale_goes_once_round_the_ring(render):
    keys = np.arange(60, 73)
    track, = listen(render, tone(np.repeat(hertz_of(keys), 0.25 * RATE)),
                    "/source/1/follow/register/active 1")
    azimuths, elevations, _ = polar(at(track, 0.25 * np.arange(13) + 0.24))
    assert np.abs(wrapped(azimuths - 30 * np.arange(13))).max() < 1
    assert np.allclose(elevations, keys - 36, atol=0.1)
    way = np.unwrap(polar(track[1])[0], period=360)
    assert way[-1] - way[0] == pytest.approx(360, abs=1) and np.diff(way).min() > -0.01


def test_the_spiral_can_be_turned_and_moved_and_quieter_is_further(render):
    sounds = np.c_[tuple(tone(hertz_of(63), 0.5, level=10 ** (db / 20)) for db in (-20, -35))]
    settings = ["active 1", "ypr 40 10 0", "shift 1 2 0", "pitch 100 1000 0 0"]
    loud, quiet = listen(render, sounds, *[f"/source/[12]/follow/register/{s}" for s in settings])
    for track, distance in [(loud, 1), (quiet, 2)]:
        expected = turned(40, 10, 0).apply(from_polar(90, 0, distance)) + [1, 2, 0]
        assert np.allclose(track[1][-1], expected, atol=0.02)


def test_and_duller(render):
    def brightness(level):
        sound = tone(hertz_of(72), 0.7, partials=[1, *[0] * 14, 1], level=level)
        heard = render(sound, "octagon", "/source/1/follow/register/active 1")[24000:33600, 0]
        low, high = spectral_peaks(heard, -40)[1]
        return 20 * np.log10(high / low)
    assert brightness(0.2) == pytest.approx(0, abs=0.1) and brightness(0.004) < -6


def test_noise_and_silence_leave_the_source_where_it_is(render):
    white = noise(RATE, level=0.3)[:, 0]
    rumble = 10 * signal.sosfilt(signal.butter(2, 300, fs=RATE, output="sos"), white)
    others = [0 * white, white, rumble, tone(700, 1, level=0.001), tone(50, 1, level=0.02)]
    note = tone(hertz_of(63), 0.5)
    sounds = np.c_[tuple(np.r_[other[:RATE // 2], note, other] for other in others)]
    for times, places in listen(render, sounds, "/source/*/xyz -1 2 0",
                                "/source/[1-5]/follow/register/active 1"):
        assert np.allclose(places[times < 0.5], [-1, 2, 0], atol=1e-4)
        assert np.allclose(places[times > 0.95], from_polar(90, 27, 1), atol=0.05)
        assert np.ptp(places[times > 1.4], axis=0).max() < 1e-4


def mapping(source, number, cause, effect, ranges, smoothing=0):
    settings = [f"from {cause}", f"to {effect}", f"range {ranges}", f"smoothing {smoothing}"]
    return [f"/source/{source}/follow/{number}/{setting}" for setting in settings]


def test_level_and_tonalness_drive_coordinates_with_range_and_smoothing(render):
    sound = np.r_[tone(440, 0.5, level=0.01), tone(440, 0.7, level=0.1),
                  noise(RATE // 2, level=0.9)[:, 0]]
    track, = listen(render, sound, *mapping(1, 1, "level", "dist", "-50 -15 8 1", 0.4),
                    *mapping(1, 2, "tonalness", "azim", "0.6 0.9 -100 20"))
    azimuths, _, distances = polar(at(track, [0.499, 0.92, 1.19, 1.69]))
    assert np.allclose(azimuths, [20, 20, 20, -100], atol=0.1)
    # A step has gone 95 % of its way in the smoothing time, and the range holds at its end.
    assert np.allclose(distances, [6, 2 + 0.05 * 4, 2, 1.02], atol=0.08)


def test_a_follower_drives_the_size_of_the_room(render):
    click = np.r_[np.zeros(RATE // 2), impulse(0.3)]
    heard = render(np.c_[click, tone(400, 0.8)], "stereo", "/source/2/mute 1", "/room/order 1",
                   "/source/1/air 0", "/room/absorption 1", "/room/wall/front 0",
                   *mapping(2, 1, "pitch", "room/depth", "200 800 10 50"),
                   *mapping(2, 2, "level", "room/scale", "-60 -40 1 3"),
                   *mapping(2, 3, "level", "room/scale", "-60 -40 1 2"))[RATE // 2:, 0]
    expected = np.array([0, (2 * 30 - 2) / speed_of_sound() * RATE])
    # A cent is five frames.
    assert np.allclose(fit_arrivals(heard, expected)[1], expected, atol=5)


def test_a_coordinate_drives_an_effect(render):
    heard = render(tone(2000, 1.2, partials=[1]), "stereo", "/source/1/fx/chain ring",
                   "/source/1/xyz -1 2 0", *mapping(1, 1, "x", "ring/frequency", "-1 1 100 400"),
                   score=["0.5 /source/1/x 0"])[:, 0]
    assert np.allclose(spectral_peaks(heard[4800:24000], -40)[0], [1900, 2100], atol=0.1)
    assert np.allclose(spectral_peaks(heard[38400:57600], -40)[0], [1800, 2200], atol=0.1)


def test_a_mapping_takes_over_an_azimuth_that_goes_round_with_no_jump(render):
    circling = [f"/source/1/path/{setting}"
                for setting in ("shape circle", "scale 3", "duration 0.5", "play 1")]
    (_, places), = locate(render, 1.4, *circling, *mapping(1, 1, "none", "azim", "0 1 40 40", 1),
                          score=["0.1 /source/1/follow/1/from z"])
    assert np.linalg.norm(np.diff(places, axis=0), axis=1).max() < 0.01
    assert np.allclose(places[-1], from_polar(40, 0, 3), atol=0.001)


def test_a_timed_cue_brings_in_a_mapping_and_inserts_as_they_are_written(render, tmp_path):
    (tmp_path / "show.yaml").write_text("""
        source: {1: {aed: [0, 0, 8], air: 0}, 2: {input: 1, mute: 1}}
        cues:
          - time: 5
            source:
              1:
                follow: {1: {from: level, to: dist, range: [-50, -15, 8, 8]}}
                fx: {chain: ring, ring: {frequency: 700}}
          - time: 5
            source:
              1: {mute: 1}
              2: {mute: 0, fx: {chain: grains, grains: {form: xyz, zone: [-1, -1, 1, 1, 0, 0]}}}""")
    sound = tone(2000, 1.2, partials=[1])
    heard = render(sound, "quad", options=[tmp_path / "show.yaml"],
                   score=["0.1 /cue/next", "0.6 /cue/next"])
    hertz, amplitudes = spectral_peaks(heard[9600:28800, 0], -40)
    assert np.allclose(hertz, [1300, 2700], atol=0.1)
    assert np.allclose(amplitudes, sound.max() / 8 / 2 * 0.5 ** 0.5, rtol=0.01)
    assert np.array_equal(np.abs(heard[36000:]).max(0) > 0.01, [1, 0, 0, 0])
