"""The ring modulator, combs, transposer, harmoniser and fragmenter, on rendered sound."""
import numpy as np
import pytest

from support.motion import RATE, SURVEY, cents, hertz_of, polar, spectral_peaks, tone
from support.rooms import faded_sine, impulse
from support.sound import click_level, decibels, noise

# Forte 1973, appendix 1: the interval vectors of 3-1 to 3-12 and of 4-1 to 4-29.
TRICHORDS = "210000 111000 101100 100110 100011 020100 011010 010101 010020 002001 001110 000300"
TETRACHORDS = """
    321000 221100 212100 211110 210111 210021 201210 200121 200022 122010 121110 112101 112011
    111120 111111 110121 102210 102111 101310 101220 030201 021120 021030 020301 020202 012120
    012111 004002 111111"""
VECTORS = {f"{size}-{number}": vector for size, table in [(3, TRICHORDS), (4, TETRACHORDS)]
           for number, vector in enumerate(table.split(), 1)}
# Only these two share a vector.
TWINS = {"4-15": {0, 1, 4, 6}, "4-29": {0, 1, 3, 7}}


def fx(*settings, source=1):
    return [f"/source/{source}/fx/{setting}" for setting in settings]


def process(render, sound, *settings, outputs=4, options=("--tail", 0), **more):
    """Each source goes straight to the output of its number."""
    return render(sound, f"ring:{outputs}", "/source/*/method direct", "/master/limiter 0",
                  *settings, options=options, **more)


def peaks_of(heard, floor_db=-30):
    return spectral_peaks(heard[len(heard) // 3:], floor_db)[0]


def test_one_input_feeds_several_sources(render):
    sound = noise(9600, 2)
    heard = process(render, sound, "/source/[23]/input 1", "/source/4/input 2", "/source/1/mute 1",
                    "/source/3/gain -20")
    assert np.allclose(heard, sound[:, [0, 0, 0, 1]] * [0, 1, 0.1, 1], atol=1e-6)


def test_the_ring_modulator_has_its_sidebands_and_no_carrier(render):
    sound = tone(1000, 0.5, partials=[1])
    heard = process(render, np.c_[sound, sound], *fx("chain ring", "ring/frequency 170",
                                                     source="*"), *fx("ring/mix 0.5", source=2))
    for output, expected in enumerate([{830: 0.5, 1170: 0.5}, {830: 0.25, 1000: 0.5, 1170: 0.25}]):
        hertz, amplitudes = spectral_peaks(heard[4800:, output], -55)
        assert np.allclose(hertz, list(expected), atol=0.01)
        assert np.allclose(amplitudes / sound.max(), list(expected.values()), rtol=0.01)


def test_inserts_work_in_the_order_given(render):
    heard = process(render, tone(1000, 1, partials=[1]), "/source/2/input 1",
                    *fx("ring/frequency 300", "transpose/semitones 12", source="[12]"),
                    *fx("chain transpose ring"), *fx("chain ring transpose", source=2))
    assert np.abs(cents(peaks_of(heard[:, 0]), [1700, 2300])).max() < 10
    assert np.abs(cents(peaks_of(heard[:, 1], -15), [1400, 2600])).max() < 10


@pytest.mark.parametrize("rate", [44100, 96000])
def test_the_combs_peak_at_their_frequencies_and_die_away_in_their_time(render, rate):
    heard = process(render, impulse(1.5, rate), rate=rate,
                    *fx("chain comb", "comb/frequencies 233 617", "comb/t60 2"))[:, 0]
    hertz = spectral_peaks(heard, -20, rate)[0]
    expected = np.sort(np.r_[233 * np.arange(1, 9), 617 * np.arange(1, 4)])
    error = np.abs(cents(hertz[:len(expected)], expected)).max()
    print(f"{error:.2f} cents")
    assert error < 1
    early, late = [spectral_peaks(heard[round(start * rate):][:rate // 4], -20, rate)[1][0]
                   for start in (0.1, 1.1)]
    assert decibels(late / early) == pytest.approx(-30, abs=1)


def test_no_setting_makes_a_comb_run_away(render):
    random = np.random.default_rng(3)
    choices = {"frequencies": ["20", "5000", "100 100 100 100 100 100 100 100", "101 4999 20"],
               "semitones": [-24, 0, 0.3, 24], "t60": [0.01, 60, 60], "damping": [0, 0, 1]}
    score = [f"{moment} /source/[12]/fx/comb/{name} {random.choice(choices[name])}"
             for moment, name in zip(random.uniform(0, 3, 300), random.choice([*choices], 300))]
    time = np.arange(9 * RATE) / RATE
    square = 0.1 * np.sign(np.sin(2 * np.pi * 100 * time)) * (time < 4)
    sounds = np.c_[square, noise(len(time))[:, 0] * (time < 4), square, 0.1 * (time < 4)]
    heard = process(render, sounds, "/smoothing 0", score=score,
                    *fx("chain comb", "comb/t60 60", "comb/frequencies 100", source="[1-4]"))
    print(decibels(np.abs(heard).max(0) / 0.1))
    assert np.all(decibels(np.abs(heard).max(0) / 0.1) < 12)
    powers = (heard[5 * RATE:].reshape(2, -1, 4) ** 2).mean(1)
    assert np.all(powers[1] <= powers[0])


def test_the_transposer_moves_every_partial(render):
    steps = [-24, -7, 0.5, 19]
    settings = [f"/source/{n}/fx/transpose/semitones {step}" for n, step in enumerate(steps, 1)]
    for pitch in (82.4, 659):
        sound = tone(pitch, 1.5, partials=(1, 0.7, 0.5))
        heard = process(render, np.tile(sound[:, None], 4), *settings,
                        *fx("chain transpose", source="[1-4]"))
        for output, step in zip(heard.T, steps):
            errors = cents(peaks_of(output), pitch * 2 ** (step / 12) * np.arange(1, 4))
            print(f"{np.abs(errors).max():.2f} cents")
            assert np.abs(errors).max() < 10
            assert decibels(output[RATE // 2:].std() / sound.std()) == pytest.approx(0, abs=0.5)


def test_the_transposer_does_not_click_from_end_to_end(render):
    score = [f"{0.1 + 0.1403 * n} /source/1/fx/transpose/semitones {24 * (-1) ** n}"
             for n in range(14)]
    heard = process(render, faded_sine(2.1), "/smoothing 0", *fx("chain transpose"), score=score)
    print(f"{click_level(heard):.1f} dB")
    assert click_level(heard) < -60


def chord_of(heard, played_hz):
    """In semitones from the note, which must be whole."""
    semitones = cents(spectral_peaks(heard, -25)[0], played_hz) / 100
    error = 100 * np.abs(semitones - semitones.round()).max()
    print(f"{error:.2f} cents")
    assert error < 10
    return semitones.round().astype(int)


def interval_vector(chord):
    classes = np.abs((chord[:, None] - chord + 6) % 12 - 6)[np.triu_indices(len(chord), 1)]
    return "".join(str(np.sum(classes == size)) for size in range(1, 7))


def forms_of(prime):
    return [{(sign * member + step) % 12 for member in prime}
            for sign in (1, -1) for step in range(12)]


def test_the_harmoniser_gives_all_12_trichords_and_29_tetrachords(render):
    sets = [f"/source/{n}/fx/harmony/set {name}" for n, name in enumerate(VECTORS, 1)]
    heard = process(render, tone(523.25, 0.6, partials=[1]), "/source/*/input 1", *sets,
                    *fx("chain harmony", "harmony/wait 0.05", source="*"), outputs=41,
                    options=("--sources", 41, "--tail", 0))
    for (name, vector), output in zip(VECTORS.items(), heard[9600:].T):
        chord = chord_of(output, 523.25)
        assert interval_vector(chord) == vector and 0 in chord, name
        assert name not in TWINS or set(chord % 12) in forms_of(TWINS[name])


@pytest.mark.parametrize("voicing, keys", [("above", [61, 64, 66]), ("below", [49, 52, 54]),
                                           ("close", [54, 61, 64])])
def test_each_voice_has_a_source_of_its_own_and_follows_the_fader(render, voicing, keys):
    sound = tone(hertz_of(60), 1.2)
    heard = process(render, sound, "/source/1/gain -6", *fx(
        "chain harmony", "harmony/set 4-Z15", "harmony/vary 0", "harmony/voices 2 3 4",
        f"harmony/voicing {voicing}", "harmony/gain -4"))
    assert np.allclose(heard[:, 0], sound * 10 ** (-6 / 20), atol=1e-6)
    for voice, key in zip(heard[:, 1:].T, keys):
        assert np.abs(cents(peaks_of(voice), hertz_of(key) * np.arange(1, 5))).max() < 10
        assert decibels(voice[RATE // 2:].std() / sound.std()) == pytest.approx(-10, abs=0.5)


def test_short_notes_pass_by_themselves(render):
    run = np.repeat(hertz_of([60, 62, 63, 67, 66, 55, 72]), 0.2 * RATE)
    staccato = np.tile(np.r_[tone(440, 0.2), np.zeros(4800)], 3)
    sound = np.r_[tone(run), staccato, tone(330, 0.6)]
    heard = process(render, sound, *fx("chain harmony"))[:, 0]
    joined = np.flatnonzero(np.abs(heard - sound) > 1e-6)[0] / RATE - 2.3
    assert 0.24 < joined < 0.3


def test_chords_vary_by_their_seed(render):
    notes = np.tile(np.r_[tone(880, 0.3, partials=[1]), np.zeros(4800)], 12)

    def chords(seed, period):
        settings = fx("chain harmony", "harmony/wait 0", f"harmony/seed {seed}")
        heard = process(render, notes, *settings, options=("--tail", 0, "--period", period))[:, 0]
        return [tuple(chord_of(note[4800:14400], 880)) for note in heard.reshape(12, -1)]
    first = chords(1, 128)
    kinds = {forms_of(TWINS["4-15"]).index(set(chord)) // 12 for chord in first}
    assert kinds == {0, 1} and len(set(first)) > 4
    assert chords(1, 50) == first != chords(2, 128)


def grain_places(render, *settings, score=None):
    """The place of every frame in which a grain sounds; its level tells nothing."""
    bus = render(np.full(3 * RATE, 0.5), None, *SURVEY, *fx("chain grains", *settings), score=score,
                 options=("--bus", "ambisonic", "--tail", 0))
    sounding = np.flatnonzero(bus[:, 0] > 1e-6)
    return sounding / RATE, np.c_[-bus[:, 1], bus[:, 3], bus[:, 2]][sounding] / bus[sounding, :1]


def test_grains_stay_still_within_a_zone_that_can_change(render):
    times, directions = grain_places(
        render, "grains/zone 40 100 10 30 1 3", "grains/rate 40", "grains/length 0.01 0.03",
        score=["1.5 /source/1/fx/grains/form xyz", "1.5 /source/1/fx/grains/zone -2 -1 2 4 0 0"])
    azimuths, elevations, focus = polar(directions)
    assert np.allclose(focus, 1, atol=1e-3)
    first, second = times < 1.5, times > 1.6
    for found, (low, high) in [(azimuths[first], (40, 100)), (elevations[first], (10, 30)),
                               (azimuths[second], (-45, -np.degrees(np.arctan(1 / 4))))]:
        shares = (found - low) / (high - low)
        assert -0.001 < shares.min() < 0.25 and 0.75 < shares.max() < 1.001
    within_grain = np.diff(times) < 1.5 / RATE
    assert np.abs(np.diff(azimuths)[within_grain]).max() < 0.01 and np.sum(~within_grain) > 50


@pytest.mark.parametrize("voices, room", [("none", 0), ("2 3 4 5", 0), ("2 3 1", 1)])
def test_grains_do_not_click_and_keep_to_their_seed(render, voices, room):
    def scatter(*settings):
        return render(faded_sine(2), "octagon", f"/room/order {room}", *fx(
            "chain grains", f"grains/voices {voices}", "grains/rate 60", "grains/length 0.01 0.1",
            "grains/memory 0.5", "grains/zone -180 180 0 0 1 4", *settings), options=("--tail", 0))
    heard = scatter()
    print(f"{click_level(heard):.1f} dB")
    assert click_level(heard) < -60 and np.all(heard.std(0) > 0.001)
    assert np.array_equal(scatter(), heard) and not np.allclose(scatter("grains/seed 2"), heard)


def test_grains_come_from_their_voices_within_the_zone(render):
    heard = render(faded_sine(2), "ring:8", *fx("chain grains", "grains/voices 2 3 4",
                   "grains/rate 50", "grains/zone 45 135 0 0 1 1"), options=("--tail", 0))
    assert np.array_equal(np.abs(heard).max(0) > 1e-5, [0, 1, 1, 1, 0, 0, 0, 0])
    # Three at once, which one source could not play.
    assert np.any(np.all(np.abs(heard[:, 1:4]) > 0.01, axis=1))


def test_far_grains_keep_their_level_with_doppler_or_dry_sound(render):
    heard = render(faded_sine(1.5), "octagon", "/source/*/doppler 1", "/source/*/air 0", *fx(
        "chain grains", "grains/rate 30", "grains/mix 0.5", "grains/zone -180 180 0 0 20 20"),
        "/source/1/dist 20", options=("--tail", 0))
    assert np.linalg.norm(heard, axis=1).max() < 1.01 * 0.25 / 20


def test_a_voice_serves_one_fragmenter_at_a_time(render):
    sounds = np.c_[faded_sine(2, 500), faded_sine(2, 2000)]
    heard = render(sounds, "ring:4", *fx("chain grains", "grains/voices 3 4", "grains/rate 40",
                                         source="[12]"),
                   *fx("grains/zone -90 -90 0 0 1 1"), *fx("grains/zone 90 90 0 0 1 1", source=2),
                   score=["1 /source/1/fx/chain none", "0.9 /source/1/mute 1"],
                   options=("--tail", 0))
    for output, pitch in [(3, 500), (1, 2000)]:
        assert np.allclose(spectral_peaks(heard[:, output], -40)[0], pitch, atol=200)
    assert np.abs(heard[:, [0, 2]]).max() < 1e-5 and np.abs(heard[RATE:, 1]).max() > 0.3


def test_voices_follow_their_makers_solo(render):
    heard = process(render, np.c_[tone(440, 1), tone(300, 1)], "/source/1/solo 1",
                    *fx("chain harmony grains", "harmony/voices 3", "grains/voices 4"))
    assert np.array_equal(heard.std(0) > 0.01, [0, 0, 1, 1])


CHANGES = [
    "chain ring", "ring/frequency 700", "chain ring comb", "comb/frequencies 90 333",
    "chain comb ring", "comb/semitones 9", "ring/mix 0.2", "chain transpose",
    "transpose/semitones 7", "transpose/semitones -12", "chain harmony transpose",
    "harmony/voices 2 3", "harmony/set 3-12", "harmony/gain -30", "harmony/voices 4",
    "chain grains harmony", "grains/voices 2 3", "grains/mix 0.5", "chain none",
]


def test_no_change_of_the_inserts_clicks(render):
    changes = [*fx(*CHANGES), "/source/1/input 2", "/source/1/input 0"]
    heard = render(np.c_[faded_sine(2.5), faded_sine(2.5, 310)], "quad", "/source/2/mute 1",
                   "/smoothing 0", options=("--tail", 0),
                   score=[f"{0.1 + 0.1103 * n} {change}" for n, change in enumerate(changes)])
    print(f"{click_level(heard):.1f} dB")
    assert click_level(heard) < -60


def test_a_render_waits_for_a_tail_and_panic_empties_it(render):
    settings = fx("chain comb grains", "comb/t60 0.5", "grains/memory 1", "grains/rate 30")
    assert 0.8 * RATE < len(process(render, noise(4800), *settings, options=())) < 4 * RATE
    heard = process(render, noise(4800), *settings, options=("--tail", 1),
                    score=["0.2 /panic", "0.21 /master/mute 0"])
    assert heard[:9600].any() and not heard[12000:].any()
