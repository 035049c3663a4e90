"""Sources on headphones, against the SOFA data of the default head."""
import numpy as np
import pytest

from support.sofa import KEMAR_RATE, kemar, kemar_at, our_directions, write_sofa
from support.sound import band_levels, decibels, interaural_delay, noise, unit_vector

RAW = "/binaural/eq none"


def horizon():
    positions, responses = kemar()
    rows = np.flatnonzero(positions[:, 1] == 0)
    return rows[np.argsort(positions[rows, 0])]


@pytest.mark.parametrize("rate", [44100, 48000, 96000])
def test_measured_directions_match_the_sofa_data(render, rate):
    positions, responses = kemar()
    rows = np.r_[horizon()[::2], 0:710:15]
    heard = render.responses(our_directions(positions[rows]), RAW, rate=rate)
    # Not even a common gain is allowed for: the level is the file's, at every rate.
    error = band_levels(heard, rate) - band_levels(responses[rows], KEMAR_RATE)
    delay_error = [interaural_delay(ours, rate) - interaural_delay(theirs, KEMAR_RATE)
                   for ours, theirs in zip(heard, responses[rows])]
    print(f"worst band {np.abs(error).max():.2f} dB, delay {np.abs(delay_error).max():.1f} us")
    assert np.abs(error).max() < 0.5
    assert np.abs(delay_error).max() < 20


def test_the_published_interaural_delays(render):
    heard = render.responses([(30, 0), (60, 0), (90, 0), (-90, 0)], RAW)
    assert [interaural_delay(pair, 48000) for pair in heard] == \
        pytest.approx([276, 529, 706, -706], abs=20)


def test_equalisation_keeps_the_interaural_delay(render):
    azimuths = range(0, 181, 10)
    diffuse = np.sqrt(np.mean(np.abs(np.fft.rfft(kemar()[1], 4096)) ** 2, (0, 1)))
    equalised = [np.roll(np.fft.irfft(np.fft.rfft(kemar_at(azimuth), 4096) / diffuse), 500, 1)
                 for azimuth in azimuths]
    heard = render.responses([(azimuth, 0) for azimuth in azimuths])
    assert [interaural_delay(pair, 48000) for pair in heard] == \
        pytest.approx([interaural_delay(pair, KEMAR_RATE) for pair in equalised], abs=20)


def test_noise_comes_out_as_numpy_convolves_it(render):
    sound = noise(44100)[:, 0]
    heard = render(sound, "headphones", RAW, "/source/1/azim 50", rate=44100)
    expected = np.stack([np.convolve(sound, ear) for ear in kemar_at(50)])
    spectra = [np.fft.irfft(np.fft.rfft(x, 88200) / np.fft.rfft(sound, 88200))[:, :2000]
               for x in (heard.T, expected)]
    assert band_levels(spectra[0], 44100) == pytest.approx(band_levels(spectra[1], 44100), abs=0.5)


def test_left_out_directions_are_rebuilt_from_their_neighbours(render, tmp_path):
    positions, responses = kemar()
    errors = []
    for left_out in (horizon()[0::2], horizon()[1::2]):
        path = write_sofa(tmp_path / "sparse.sofa", np.delete(positions, left_out, 0),
                          np.delete(responses, left_out, 0))
        heard = render.responses(our_directions(positions[left_out]), RAW, f"/binaural/hrtf {path}")
        errors.append(band_levels(heard, 48000) - band_levels(responses[left_out], KEMAR_RATE))
    error = np.sqrt(np.mean(np.square(errors)))
    print(f"leave-one-out error {error:.3f} dB RMS")
    assert error <= 0.6


def test_the_response_changes_gradually_between_measurements(render):
    heard = render.responses([(azimuth, 3) for azimuth in np.linspace(30, 35, 101)])
    steps = np.linalg.norm(np.diff(heard, axis=0), axis=(1, 2))
    assert steps.min() > 0
    assert steps.max() < 0.05 * np.linalg.norm(heard[-1] - heard[0])


def even_directions(count):
    index = np.arange(count) + 0.5
    return np.c_[index * 137.50776 % 360 - 180, np.degrees(np.arcsin(2 * index / count - 1))]


def test_the_diffuse_field_is_flat_down_to_the_bass_at_unit_power(render):
    centres = 1000 * 2 ** (np.arange(-15, 13) / 3)
    levels = band_levels(render.responses(even_directions(100)), 48000, centres)
    both_ears = 10 * np.log10((10 ** (levels / 10)).sum(1).mean(0))
    assert both_ears == pytest.approx(0, abs=1)


def test_left_mirrors_right_everywhere(render):
    directions = even_directions(24)
    heard = render.responses(np.r_[directions, directions * [-1, 1]])
    assert heard[:24] == pytest.approx(heard[24:, ::-1], abs=2e-3)


def test_sound_starts_within_a_millisecond_and_dies_to_true_zero(render):
    heard = render(np.r_[0.5, np.zeros(4799)], "headphones")
    assert np.abs(heard).argmax(0).max() < 48
    assert not heard[1024:].any()


def test_spread_makes_the_ears_unlike_at_a_steady_level(render):
    sound = noise(24000)
    heard = [render(sound, "headphones", f"/source/1/spread {s}") for s in (0, 50, 100)]
    likeness = [np.corrcoef(pair.T)[0, 1] for pair in heard]
    assert likeness[0] > 0.999 > likeness[1] > 0.5 > likeness[2]
    levels = [decibels(pair.std()) for pair in heard]
    assert np.ptp(levels) < 3


def small_head():
    positions, responses = kemar()
    return positions[::9], responses[::9, :, :200]


def as_cartesian(positions, responses):
    right, front, up = unit_vector(*np.array(our_directions(positions)).T).T
    return dict(positions=np.c_[front, -right, up], responses=responses, kind="cartesian")


def with_ears_swapped(positions, responses):
    return dict(positions=positions, responses=responses[:, ::-1], first_ear_y=-0.09)


def with_only_the_receivers_swapped(positions, responses):
    return dict(positions=positions, responses=responses, first_ear_y=-0.09)


def with_delays_apart(positions, responses):
    late = np.zeros(responses.shape[:2] + (210,))
    late[:, 0, 10:], late[:, 1, :200] = responses[:, 0], responses[:, 1]
    return dict(positions=positions, responses=late, delays=[[0, 10]] * len(positions))


def with_a_nearer_shell(positions, responses):
    return dict(positions=np.r_[positions * [1, 1, 0.2], positions / [1, 1, 1.4]],
                responses=np.r_[responses[::-1], responses])


def far_louder(positions, responses):
    return dict(positions=positions, responses=20 * responses)


@pytest.mark.parametrize("store", [as_cartesian, with_ears_swapped, with_only_the_receivers_swapped,
                                   with_delays_apart, with_a_nearer_shell, far_louder])
def test_one_head_sounds_the_same_however_it_is_stored(render, tmp_path, store):
    directions = our_directions(small_head()[0][10:50:4])
    plain, other = [
        render.responses(directions, f"/binaural/hrtf {write_sofa(tmp_path / 'h.sofa', **form)}")
        for form in (dict(zip(("positions", "responses"), small_head())), store(*small_head()))]
    assert band_levels(other, 48000) == pytest.approx(band_levels(plain, 48000), abs=0.1)
    assert [interaural_delay(pair, 48000) for pair in other] == \
        pytest.approx([interaural_delay(pair, 48000) for pair in plain], abs=5)


@pytest.mark.parametrize("count", [1, 2, 72])
def test_a_set_with_few_directions_plays_from_all(render, tmp_path, count):
    positions, responses = kemar()
    rows = horizon()[::72 // count]
    path = write_sofa(tmp_path / "ring.sofa", positions[rows], responses[rows])
    heard = render.responses(even_directions(30), f"/binaural/hrtf {path}")
    assert decibels(np.linalg.norm(heard, axis=(1, 2))) == pytest.approx(0, abs=8)


@pytest.mark.parametrize("rate", [8000, 192000])
def test_the_extreme_rates_have_the_same_level(render, rate):
    centres = [250, 500, 1000, 2000]
    heard = render.responses([(40, 0)], RAW, rate=rate)[0]
    assert band_levels(heard, rate, centres) == \
        pytest.approx(band_levels(kemar_at(40), KEMAR_RATE, centres), abs=0.5)
