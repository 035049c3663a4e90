"""Transaural outputs, heard through KEMAR's own paths from the loudspeakers to the ears."""
import numpy as np
import pytest

from support import hrtf_sets
from support.hrtf_sets import SOUND_SPEED
from support.sofa import KEMAR_RATE, kemar, kemar_at, write_sofa
from support.sound import band_levels, decibels, noise, unit_vector

BANDS = 1000 * 2 ** (np.arange(-5, 10) / 3)  # 315 Hz to 8 kHz
QUAD = [-45, 45, -135, 135]
BED = "/bed 1 binaural"
TRANSAURAL = "/source/*/method transaural"


def spectra(responses, rate=KEMAR_RATE):
    """In steps of 5 Hz, up to 22 kHz."""
    return np.fft.rfft(responses, rate // 5)[..., :KEMAR_RATE // 10 + 1]


HERTZ = 5 * np.arange(KEMAR_RATE // 10 + 1)


def paths(azimuths):
    return spectra(np.array([kemar_at(azimuth) for azimuth in azimuths]))


def at_the_ears(outputs, plant, rate=48000):
    return np.fft.irfft(np.einsum("isf,sef->ief", spectra(outputs, rate), plant))


def separation(ears):
    levels = band_levels(ears, KEMAR_RATE, BANDS)
    return np.minimum(levels[0, 0] - levels[0, 1], levels[1, 1] - levels[1, 0])


def boost(outputs, rate=48000):
    """The most gain for any two inputs, at any frequency."""
    matrices = np.fft.rfft(outputs, rate // 5).transpose(2, 0, 1)
    return decibels(np.linalg.svd(matrices, compute_uv=False).max())


def pair(left, right):
    return [f"/speaker/1/aed {left} 0 2", f"/speaker/2/aed {right} 0 2"]


@pytest.mark.parametrize("azimuths, rate, settings", [
    ((-30, 30), 44100, []), ((-30, 30), 48000, []), ((-30, 30), 96000, []),
    ((-30, 30), 48000, ["/binaural/eq none", "/binaural/taps 128"]),
    ((-20, 40), 48000, []), ((45, -45), 48000, []), ((-40, 15), 48000, [])])
def test_separation_and_boost(render, azimuths, rate, settings):
    outputs = render.matrix("stereo", *pair(*azimuths), BED, *settings, rate=rate)
    apart = separation(at_the_ears(outputs, paths(azimuths), rate))
    print(f"{azimuths} {rate}: worst {apart.min():.1f} dB, mean {apart.mean():.1f} dB, "
          f"boost {boost(outputs, rate):.1f} dB")
    assert apart.min() >= 20
    assert apart.mean() >= 30
    assert boost(outputs, rate) <= 15


def test_separation_with_the_head_off_its_place(render):
    """Moving by 2 cm changes the distances; it turns the directions by only half a degree."""
    outputs = render.matrix("stereo", BED)

    def moved(offset, yaw):
        metres = np.linalg.norm(2 * unit_vector(np.array([-30, 30]), 0) - offset, axis=1)[:, None]
        way = 2 / metres * np.exp(-2j * np.pi * HERTZ * (metres - 1.9) / SOUND_SPEED)
        return separation(at_the_ears(outputs, paths([-30 - yaw, 30 - yaw]) * way[:, None]))

    for name, offset, yaw, least_mean in [
            ("2 cm forward", [0, 0.02, 0], 0, 30), ("2 cm aside", [0.02, 0, 0], 0, 8),
            ("turned 5 degrees", 0, 5, 8), ("aside and turned", [0.02, 0, 0], 5, 5),
            ("aside and turned the other way", [0.02, 0, 0], -5, 5)]:
        apart = moved(offset, yaw)
        print(f"{name}: worst {apart.min():.1f} dB, mean {apart.mean():.1f} dB")
        assert apart.mean() > least_mean


def test_the_canceller_comes_from_the_loaded_set_also_between_its_directions(render, tmp_path):
    """A head whose left ear is quieter and later, measured every 10 degrees, with delays apart."""
    positions, responses = kemar()
    rows = (positions[:, 1] == 0) & (positions[:, 0] % 10 == 0)
    path = write_sofa(tmp_path / "h.sofa", positions[rows], responses[rows] * [[0.7], [1]],
                      delays=[[4, 0]])
    ears = np.array([0.7 * np.exp(-2j * np.pi * HERTZ * 4 / KEMAR_RATE), np.ones(len(HERTZ))])
    for azimuths, worst, mean in [((-30, 30), 20, 30), ((-35, 25), 10, 25)]:
        outputs = render.matrix("stereo", *pair(*azimuths), BED, f"/binaural/hrtf {path}")
        apart = separation(at_the_ears(outputs, paths(azimuths) * ears))
        print(f"{azimuths}: worst {apart.min():.1f} dB, mean {apart.mean():.1f} dB")
        assert apart.min() > worst and apart.mean() > mean


@pytest.mark.parametrize("settings", [
    pair(-1, 1), pair(30, 30), pair(0, 180), ["/binaural/hrtf sphere"],
    ["/binaural/hrtf structural"], ["/binaural/hrtf {room}"]])
def test_the_boost_is_bounded_whatever_the_pair_and_the_head(render, tmp_path, settings):
    room = write_sofa(tmp_path / "room.sofa", *hrtf_sets.room_responses([0, -30, 30, 180]))
    outputs = render.matrix("stereo", BED, *[setting.format(room=room) for setting in settings])
    assert -3 < boost(outputs) <= 15
    assert np.abs(outputs[..., 2100:]).max() < 1e-6


def test_a_binaural_bed_reaches_the_ears_flat_down_to_the_bass(render):
    centres = 1000 * 2.0 ** np.arange(-4, 4)
    outputs = render.matrix("stereo", BED)
    diffuse = np.sqrt(2 * np.mean(np.abs(spectra(kemar()[1][::3])) ** 2, (0, 1)))
    ears = at_the_ears(outputs, paths([-30, 30]) / diffuse).sum(0)
    assert band_levels(ears, KEMAR_RATE, centres) == pytest.approx(0, abs=2)


def test_on_headphones_a_binaural_bed_is_untouched(render):
    sound = noise(2000, 2)
    assert np.array_equal(render(sound, "headphones", BED, "/source/*/aed 70 0 9"), sound)


def circle(render, layout, azimuths):
    return render.responses([(azimuth, 0) for azimuth in azimuths], TRANSAURAL, layout=layout,
                            frames=4096)


@pytest.mark.parametrize("layout, playing", [
    ("quad", {0: [1, 2], -45: [1, 2], 100: [1, 2, 3, 4], 135: [3, 4], 180: [3, 4], -150: [3, 4]}),
    ("octagon", {0: [1, 2], 45: [1, 2, 3, 4], -67.5: [3, 4], 90: [3, 4, 5, 6], -130: [5, 6, 7, 8],
                 180: [7, 8]}),
    ("5.1", {10: [1, 2, 4], 170: [4, 5, 6]}),
    ("7.1.4", {0: [1, 2, 4], 90: [4, 7, 8], 180: [4, 5, 6]}),
    ("ring:16", {0: [2, 16], 180: [8, 10]}),
    ("ring:1", {0: [1], 180: [1]})])
def test_a_source_plays_from_the_pairs_that_it_is_between(render, layout, playing):
    peaks = np.abs(circle(render, layout, playing)).max(-1)
    assert [list(np.flatnonzero(row > 1e-4) + 1) for row in peaks] == list(playing.values())


@pytest.mark.parametrize("layout, azimuths", [
    ("stereo", [-30, 30]), ("quad", QUAD), ("octagon", [-20, 20, -65, 65, -110, 110, -155, 155])])
def test_a_full_circle_holds_its_level_at_the_ears(render, layout, azimuths):
    """Against headphones with the same colour. The octagon is turned onto measured directions."""
    places = [(azimuth, 0) for azimuth in np.arange(-180, 180, 7.5)]
    moves = [f"/speaker/{n}/aed {azimuth} 0 2" for n, azimuth in enumerate(azimuths, 1)]
    outputs = render.responses(places, TRANSAURAL, *moves, layout=layout, frames=4096)
    ours = band_levels(at_the_ears(outputs, paths(azimuths)), KEMAR_RATE, BANDS)
    theirs = band_levels(render.responses(places, "/binaural/eq none"), 48000, BANDS)
    each_ear = np.diff([10 * np.log10((10 ** (x / 10)).sum(-1)) for x in (theirs, ours)], axis=0)
    print(f"{layout}: each ear within {np.abs(each_ear).max():.2f} dB")
    assert np.abs(each_ear).max() < 3


def test_the_crossfade_between_pairs_is_at_constant_power(render):
    """With the sphere, the rear pair's filters are the front pair's."""
    outputs = render.responses([(azimuth, 0) for azimuth in (45, 67.5, 90, 112.5, 135)], TRANSAURAL,
                               "/binaural/hrtf sphere", layout="quad", frames=4096)
    powers = (np.abs(spectra(outputs, 48000)[..., 60:1600]) ** 2).reshape(5, 2, -1).sum(-1)
    assert powers[:, 1] / powers.sum(1) == \
        pytest.approx(np.sin(np.radians([0, 22.5, 45, 67.5, 90])) ** 2, abs=0.01)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_its_latency_is_as_stated_and_others_do_not_pay_it(render, rate):
    heard = render.responses([(-45, 0), (45, 0)], "/source/1/method transaural", layout="quad",
                             rate=rate, frames=4096)
    assert np.abs(heard[0, 0]).argmax() / rate == pytest.approx(0.0063, abs=0.0003)
    assert heard[1, 1, 0] == pytest.approx(1)
    assert np.abs(heard[1]).sum() == pytest.approx(1, abs=1e-4)


def test_reflections_reach_the_ears_as_on_headphones(render):
    room = ["/room/size 6 8 4", "/room/order 1"]
    outputs = render.responses([(20, 0)], TRANSAURAL, *room, layout="quad", frames=8192)
    ours = at_the_ears(outputs, paths(QUAD))[..., 700:]
    theirs = render.responses([(20, 0)], "/binaural/eq none", *room, frames=8192)[..., 440:]
    assert band_levels(ours, KEMAR_RATE, BANDS).mean(-1) == \
        pytest.approx(band_levels(theirs, 48000, BANDS).mean(-1), abs=2)
