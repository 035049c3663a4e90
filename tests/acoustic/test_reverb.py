"""The algorithmic reverbs, and what all reverbs share."""
import numpy as np
import pytest
from scipy import signal

from support.product import NO_AIR, PLAIN_FEEDS
from support.rooms import (decay_time, echo_density, greatest_correlation, impulse, iso_9613,
                           respond)
from support.sound import band_levels, decibels, largest_error, noise

CLASSICS = ["schroeder", "moorer", "jcrev"]
TYPES = ["fdn", *CLASSICS]


def wet(render, layout, kind, *settings, **options):
    """The reverb's response, without the direct sound."""
    dry = respond(render, layout, *settings, **options)
    both = respond(render, layout, f"/reverb/type {kind}", "/reverb/gain 0", *settings, **options)
    both[:len(dry)] -= dry
    return both


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("t60", [0.5, 1, 2, 5, 10])
@pytest.mark.parametrize("kind", TYPES)
def test_decay_time_and_energy(render, kind, t60, rate):
    response = wet(render, "stereo", kind, f"/reverb/t60 {t60}", rate=rate, seconds=1.1 * t60)
    errors = [decay_time(response[:, [channel]], 1000, rate) / t60 - 1 for channel in (0, 1)]
    energy = decibels(np.linalg.norm(response))
    print(f"{100 * max(errors, key=abs):.1f} %, {energy:.2f} dB")
    assert np.abs(errors).max() < (0.05 if kind == "fdn" else 0.1) and abs(energy) < 0.5


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("t60, low, high", [(0.5, 1, 0.5), (0.5, 2, 1), (2, 1, 0.5), (2, 1.5, 0.25),
                                            (3, 0.5, 1.5), (10, 1, 0.5)])
def test_the_bands_of_fdn(render, t60, low, high, rate):
    response = wet(render, "quad", "fdn", f"/reverb/t60 {t60}", f"/reverb/low {low}",
                   f"/reverb/high {high}", rate=rate, seconds=t60 * max(low, high, 1))
    errors = [decay_time(response, hertz, rate) / (t60 * ratio) - 1
              for hertz, ratio in [(125, low), (1000, 1), (8000, high)]]
    print("{:.1f} %, {:.1f} %, {:.1f} %".format(*100 * np.array(errors)))
    assert (np.abs(errors) < [0.1, 0.05, 0.1]).all()


def test_the_bass_of_a_faint_sound_is_not_cut_short(render):
    output = render(impulse() / 250, "quad", "/reverb/type fdn", "/reverb/low 2",
                    "/source/1/back 0", options=("--tail", 4))
    assert decay_time(output, 125) == pytest.approx(4, rel=0.05)


def test_the_colour_of_fdn_does_not_follow_its_decay_times(render):
    response = wet(render, "octagon", "fdn", "/reverb/low 2", "/reverb/high 0.2")
    power = (np.abs(np.fft.rfft(response, axis=0)) ** 2).sum(axis=1)
    hertz = np.fft.rfftfreq(len(response), 1 / 48000)
    levels = [
        10 * np.log10(power[(hertz > low) & (hertz < 2 * low)].mean())
        for low in 88 * 2 ** np.arange(8)]
    assert np.abs(levels).max() < 1


@pytest.mark.parametrize("t60", [0.5, 2])
@pytest.mark.parametrize("layout", ["stereo", "octagon", "7.1.4", "ring:48"])
def test_the_tails_of_fdn_are_unrelated_equally_loud_and_dense(render, layout, t60):
    response = wet(render, layout, "fdn", f"/reverb/t60 {t60}", *PLAIN_FEEDS, seconds=t60)
    if layout == "7.1.4":
        assert not response[:, 3].any()
        response = np.delete(response, 3, axis=1)
    correlation = max(greatest_correlation(response), greatest_correlation(response[4800:]))
    densities = np.array([[echo_density(channel, moment / 100) for moment in range(3, 10)]
                          for channel in response.T])
    print(f"correlation {correlation:.3f}, density at 90 ms {np.median(densities[:, -1]):.2f}")
    assert correlation < 0.2
    assert densities.max(axis=1).min() > 0.9 and np.median(densities[:, -1]) > 0.9
    assert decibels(np.linalg.norm(response, axis=0)).ptp() < 1.5


def test_no_delay_makes_one_tail_of_fdn_like_another(render):
    response = wet(render, "quad", "fdn", seconds=1)
    response /= np.linalg.norm(response, axis=0)
    for first, second in zip(*np.triu_indices(4, 1)):
        assert np.abs(signal.correlate(response[:, first], response[:, second])).max() < 0.2


@pytest.mark.parametrize("kind", CLASSICS)
def test_the_classics_are_decorrelated_too(render, kind):
    assert greatest_correlation(wet(render, "octagon", kind, seconds=2)) < 0.2


def test_moorers_reverb_is_his_filter_at_his_rate(render):
    """His lengths are made prime, and 0.83 is his loop gain for 2 s, as a mean over the combs."""
    response = wet(render, "ring:1", "moorer", rate=50000, seconds=1)[:, 0]
    unit = np.eye(1, len(response))[0]
    combs = 0
    for frames, pole in zip([2503, 2801, 3061, 3407, 3607, 3907],
                            [0.46, 0.48, 0.5, 0.52, 0.53, 0.55]):
        gain = 10 ** (-3 * frames / 50000 / 2) * abs(1 - pole * np.exp(-2j * np.pi / 50))
        feedback = np.r_[1, -pole, np.zeros(frames - 2), -gain]
        combs += signal.lfilter(np.r_[np.zeros(frames), 1, -pole], feedback, unit)
    expected = signal.lfilter(np.r_[-0.7, np.zeros(306), 1], np.r_[1, np.zeros(306), -0.7], combs)
    assert response == pytest.approx(expected / np.linalg.norm(expected) * np.linalg.norm(response),
                                     abs=1e-5)


@pytest.mark.parametrize("kind", TYPES)
def test_on_headphones_the_ears_are_as_alike_as_in_a_diffuse_field(render, kind):
    response = wet(render, "headphones", kind, "/reverb/t60 4", "/reverb/high 1", seconds=4)
    left, right = np.fft.rfft(response, axis=0).T
    hertz = np.fft.rfftfreq(len(response), 1 / 48000)
    for low in 62.5 * 2 ** np.arange(8):
        band = (hertz > low) & (hertz < 2 * low)
        power = np.linalg.norm(left[band]) * np.linalg.norm(right[band])
        found = np.vdot(left[band], right[band]).real / power
        assert found == pytest.approx(np.sinc(2 * hertz[band] * 0.22 / 343).mean(), abs=0.25)
    assert decibels(np.linalg.norm(response)) == pytest.approx(0, abs=0.5)


def test_a_raw_head_colours_the_reverb_as_it_does_the_rest(render):
    def colour(respond_with):
        raw, flat = (respond_with(f"/binaural/eq {eq}").T for eq in ("none", "diffuse"))
        return (band_levels(raw, 48000) - band_levels(flat, 48000)).mean(axis=0)[2:]

    diffuse = colour(lambda eq: respond(render, "headphones", eq, "/source/1/spread 100"))
    reverb = colour(lambda eq: wet(render, "headphones", "fdn", eq, "/reverb/t60 0.4", seconds=0.4))
    assert reverb == pytest.approx(diffuse, abs=1.5)


@pytest.mark.parametrize("settings, level", [
    (["/source/1/send -6"], -6), (["/source/1/gain -10", "/master/gain 4"], -6),
    (["/source/1/dist 16"], -12.04),
    (["/source/1/dist 8", "/source/1/radius 2", "/source/1/rolloff 2"], -12.04),
    (["/source/1/dist 16", "/source/1/method direct"], 0), (["/source/1/back 0"], 0),
    (["/room/order 2"], 0)])
def test_what_sets_the_level(render, settings, level):
    plain = wet(render, "quad", "fdn", seconds=0.3)
    heard = wet(render, "quad", "fdn", NO_AIR, *settings, seconds=0.3)
    assert largest_error(heard, plain * 10 ** (level / 20)) <= 2e-5


@pytest.mark.parametrize("setting",
                         ["/source/1/send -144", "/reverb/gain -144", "/source/1/mute 1"])
def test_what_silences_it(render, setting):
    assert not respond(render, "quad", "/reverb/type fdn", setting, seconds=0.3)[1:].any()


@pytest.mark.parametrize("settings, frames", [
    (["/reverb/predelay 0.03"], 1440), (["/reverb/predelay 1"], 48000),
    (["/source/1/doppler 1", "/source/1/dist 171.607", "/source/1/radius 200"], 24000)])
def test_predelay_and_the_time_of_travel_both_delay_it(render, settings, frames):
    plain = wet(render, "stereo", "fdn", "/reverb/t60 0.3")
    late = wet(render, "stereo", "fdn", "/reverb/t60 0.3", *settings)
    assert np.argmax(signal.correlate(late[:, 0], plain[:, 0])) - (len(plain) - 1) == frames
    assert np.linalg.norm(late) == pytest.approx(np.linalg.norm(plain), rel=0.01)


@pytest.mark.parametrize("size, absorption", [([20, 30, 10], [0.2] * 3),
                                              ([8, 11, 4], [0.1, 0.15, 0.3])])
def test_follow_takes_the_decay_from_the_room(render, size, absorption):
    room = ["/room/size {} {} {}".format(*size), "/room/absorption {} {} {}".format(*absorption)]
    response = wet(render, "quad", "fdn", *room, "/reverb/follow 1", "/reverb/t60 30")
    volume = np.prod(size)
    area = 2 * volume * (1 / np.array(size)).sum()
    for hertz, alpha in zip([125, 1000, 8000], absorption):
        expected = 0.161 * volume / (-area * np.log(1 - alpha)
                                     + 4 * iso_9613(hertz) / 4.343 * volume)
        bound = 0.05 if hertz == 1000 else 0.1
        assert decay_time(response, hertz) == pytest.approx(expected, rel=bound)


@pytest.mark.parametrize("change",
                         [["/reverb/t60 0.7"], ["/reverb/follow 1", "/room/absorption 0.45"]])
def test_a_new_decay_time_takes_hold_of_a_tail_and_never_turns_it_up(render, change):
    settings = ["quad", "/reverb/type fdn", "/reverb/t60 8"]
    steady = respond(render, *settings, seconds=2)
    changed = respond(render, *settings, seconds=2, score=[f"0.5 {line}" for line in change])
    assert np.linalg.norm(changed[24000:28800]) < np.linalg.norm(steady[24000:28800])
    assert decay_time(changed[36000:], 1000) == pytest.approx(0.7, rel=0.06)


@pytest.mark.parametrize("change", [
    "/reverb/type fdn", "/room/order 1", "/source/1/method moore", "/source/1/method chowning",
    "/reverb/type convolution", "/reverb/format ambix", "/binaural/eq none"])
def test_a_tail_rings_on_through_other_changes(render, change):
    steady = respond(render, "quad", "/reverb/type fdn", seconds=1)
    changed = respond(render, "quad", "/reverb/type fdn", seconds=1, score=[f"0.4 {change}"])
    assert largest_error(changed, steady) <= 1e-7


def test_a_change_of_type_crossfades(render):
    output = render(noise(96000), "quad", "/reverb/type fdn", "/reverb/t60 0.8", "/reverb/gain 0",
                    "/source/1/aed 45 0 1", score=["1 /reverb/type moorer"], options=("--tail", 0))
    levels = decibels(output[24000:, 2].reshape(-1, 2400).std(axis=1))
    assert levels.ptp() < 5


@pytest.mark.parametrize("rate", [8000, 192000])
@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("t60, low, high", [(60, 10, 0.1), (60, 0.1, 10), (0.1, 10, 10),
                                            (6, 10, 0.1)])
def test_no_setting_makes_it_grow(render, kind, t60, low, high, rate):
    response = render(np.full(rate // 10, 0.1), "ring:1", f"/reverb/type {kind}",
                      f"/reverb/t60 {t60}", f"/reverb/low {low}", f"/reverb/high {high}", rate=rate,
                      options=("--tail", 7.9))
    levels = np.linalg.norm(response.reshape(4, -1), axis=1)
    assert (levels[2:] <= 0.9 * levels[1:-1]).all()


@pytest.mark.parametrize("layout", ["quad", "headphones"])
@pytest.mark.parametrize("kind", TYPES)
def test_tails_die_to_true_zero(render, kind, layout):
    sound = noise(4800, 3)
    output = render(sound, layout, f"/reverb/type {kind}", "/reverb/t60 0.5", "/room/order 2",
                    "/room/absorption 0.1 0.2 0.4", "/source/*/dist 6", "/source/*/doppler 1",
                    "/source/2/method chowning", "/source/3/method moore", options=("--tail", 3))
    assert output[24000:28800].any() and not output[-48000:].any()


@pytest.mark.parametrize("layout", ["quad", "headphones"])
@pytest.mark.parametrize("gap", [0, 0.01, 0.5])
def test_panic_empties_every_tail(render, layout, gap):
    sound = np.r_[noise(48000, 3), np.zeros((96000, 3)), np.outer(impulse(), [1, 0, 0])]
    settings = ["/reverb/type fdn", "/reverb/t60 20", "/reverb/predelay 0.5", "/room/order 3",
                "/room/size 200 300 100", "/source/*/dist 90", "/source/*/doppler 1",
                "/source/2/method chowning", "/source/3/method moore"]
    options = ("--tail", 1)
    output = render(sound, layout, *settings, score=["1 /panic", f"{1 + gap} /master/mute 0"],
                    options=options)
    assert np.abs(output[50400:144000]).max() < 1e-9 < np.abs(output[:48000]).max()
    fresh = render(sound * (np.arange(len(sound)) >= 144000)[:, None], layout, *settings,
                   options=options)
    assert fresh.any() and largest_error(output[144000:], fresh[144000:]) <= 1e-8


@pytest.mark.parametrize("silencing", ["mute 1", "send -144", "gain -144"])
def test_what_was_silenced_while_the_reverb_was_off_stays_out_of_it(render, silencing):
    score = ["0.1 /reverb/type off", f"0.6 /source/1/{silencing}", "1.2 /reverb/type fdn"]
    output = render(np.full(72000, 0.5), "quad", "/reverb/type fdn", "/source/1/method direct",
                    score=score, options=("--tail", 0))
    assert output[:4800, 1:].any() and not output[48000:, 1:].any()
