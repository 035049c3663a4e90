"""Sets of head-related responses as people have them."""
import numpy as np
import pytest
from scipy import signal

from support import hrtf_sets
from support.sofa import KEMAR_RATE, kemar, kemar_at, our_directions, write_sofa
from support.sound import band_levels, decibels, interaural_delay, noise

RAW = "/binaural/eq none"
PLACES = [(30, 0), (-90, 0), (150, 0), (-60, 30), (120, -30)]


def assert_alike(heard, expected, expected_rate=48000):
    level = np.abs(band_levels(heard, 48000) - band_levels(expected, expected_rate)).max()
    delay = max(abs(interaural_delay(ours, 48000) - interaural_delay(theirs, expected_rate))
                for ours, theirs in zip(heard, expected))
    print(f"worst band {level:.2f} dB, delay {delay:.1f} us")
    assert level < 0.5
    assert delay < 20


def with_delays_apart(responses):
    """Each response starts ten frames before its sound does."""
    onsets = (np.abs(responses) > 0.05 * np.abs(responses).max(-1, keepdims=True)).argmax(-1) - 10
    frames = (np.arange(512) + onsets[..., None]) % 512
    return dict(responses=np.take_along_axis(responses, frames, -1), delays=onsets)


def at_rate(rate):
    def store(responses):
        padded = np.pad(responses, ((0, 0), (0, 0), (0, 882 - 512)))
        resampled = signal.resample(padded, rate // 50, axis=-1) * KEMAR_RATE / rate
        return dict(responses=resampled, rate=rate)
    return store


@pytest.mark.parametrize("equalisation", ["none", "diffuse"])
@pytest.mark.parametrize("store", [with_delays_apart, at_rate(48000), at_rate(96000)])
def test_delays_apart_or_another_rate_render_alike(render, tmp_path, store, equalisation):
    positions, responses = (part[::7] for part in kemar())
    responses = responses * (np.arange(512) >= 20)
    places = our_directions(positions[::6]) + PLACES
    plain, other = [
        render.responses(places, f"/binaural/eq {equalisation}",
                         f"/binaural/hrtf {write_sofa(tmp_path / 'h.sofa', positions, **form)}")
        for form in (dict(responses=responses), store(responses))]
    assert_alike(other, plain)


@pytest.mark.parametrize("write, frames", [
    (hrtf_sets.write_mit_compact, slice(20, 148)),
    (lambda folder: hrtf_sets.write_mit_compact(folder, "dat"), slice(20, 148)),
    (lambda folder: hrtf_sets.write_mit_full(folder, "WAV"), slice(None)),
    (lambda folder: hrtf_sets.write_mit_full(folder / "full", "dat").parent, slice(None)),
    (hrtf_sets.write_pku, slice(None)),
    (lambda folder: hrtf_sets.write_pku(folder, sense=-1), slice(None))])
def test_a_folder_plays_its_files(render, tmp_path, write, frames):
    heard = render.responses(PLACES, RAW, f"/binaural/hrtf {write(tmp_path / 'set')}")
    assert_alike(heard, np.array([kemar_at(*place)[:, frames] / 2 for place in PLACES]), KEMAR_RATE)


def test_an_ssr_file_runs_anticlockwise(render, tmp_path):
    path = hrtf_sets.write_ssr(tmp_path / "h.wav")
    heard = render.responses(PLACES[:3], RAW, f"/binaural/hrtf {path}")
    assert_alike(heard, np.array([kemar_at(*place) / 2 for place in PLACES[:3]]), KEMAR_RATE)


def turning_head(yaws):
    views = [[np.cos(yaw), -np.sin(yaw), 0] for yaw in np.radians(yaws)]
    return dict(positions=[[0, 0, 2]], views=views, responses=[kemar_at(-yaw) for yaw in yaws])


def two_loudspeakers(data_type):
    yaws = range(0, 360, 60)
    responses = np.array([[kemar_at(side - yaw) for side in (-30, 0)] for yaw in yaws])
    order = (0, 2, 1, 3) if data_type == "FIRE" else (0, 2, 3, 1)
    return {**turning_head(yaws), "positions": [[0, 0, 0]], "data_type": data_type,
            "emitters": [[3 ** 0.5, 1, 0], [2, 0, 0]], "responses": responses.transpose(order)}


@pytest.mark.parametrize("form", [lambda: turning_head(range(0, 360, 30)),
                                  lambda: two_loudspeakers("FIRE"),
                                  lambda: two_loudspeakers("FIR-E")])
def test_a_head_that_turned_before_fixed_loudspeakers(render, tmp_path, form):
    places = PLACES[:3] + [(60, 0)]
    path = write_sofa(tmp_path / "h.sofa", **form())
    assert_alike(render.responses(places, RAW, f"/binaural/hrtf {path}"),
                 np.array([kemar_at(*place) for place in places]), KEMAR_RATE)


@pytest.mark.parametrize("keeps", [
    lambda places: places[:, 1] == 0, lambda places: places[:, 1] >= 0,
    lambda places: np.cos(np.radians(places[:, 0])) > 0.1], ids=["ring", "dome", "front"])
def test_a_partial_set_with_duplicates_is_true_where_it_can_be(render, tmp_path, keeps):
    positions, responses = kemar()
    rows = np.flatnonzero(keeps(positions) & (np.round(positions[:, 0], 2) % 30 == 0))
    path = write_sofa(tmp_path / "h.sofa", np.r_[positions[rows], positions[rows] + [360, 0, 0]],
                      responses[np.r_[rows, rows]])
    heard = render.responses([(30, 0), (-60, 0), (180, 0), (0, -90), (90, -50), (0, 90)], RAW,
                             f"/binaural/hrtf {path}")
    assert_alike(heard[:2], np.array([kemar_at(30), kemar_at(-60)]), KEMAR_RATE)
    levels = decibels(np.linalg.norm(heard, axis=(1, 2)))
    assert levels == pytest.approx(levels[0], abs=9)


def test_a_set_whose_loudspeakers_stood_unequally_far_keeps_every_direction(render, tmp_path):
    positions, responses = (part[np.round(kemar()[0][:, 0], 2) % 30 == 0] for part in kemar())
    positions[:, 2] = np.where(np.abs(positions[:, 1]) % 20 == 10, 1.2, 1.5)
    path = write_sofa(tmp_path / "h.sofa", positions, responses)
    assert_alike(render.responses(PLACES, RAW, f"/binaural/hrtf {path}"),
                 np.array([kemar_at(*place) for place in PLACES]), KEMAR_RATE)


def test_every_kind_of_set_is_equally_loud(render, tmp_path):
    positions, responses = hrtf_sets.room_responses(range(0, 360, 90))
    names = ["kemar", "structural", "sphere", hrtf_sets.write_ssr(tmp_path / "ssr.wav"),
             hrtf_sets.write_mit_compact(tmp_path / "mit"), hrtf_sets.write_pku(tmp_path / "pku"),
             write_sofa(tmp_path / "room.sofa", positions, 50 * responses)]
    levels = []
    for name in names:
        heard = render.responses([(azimuth, 0) for azimuth in range(0, 360, 45)],
                                 f"/binaural/hrtf {name}", frames=24000)
        levels.append(10 * np.log10((10 ** (band_levels(heard, 48000) / 10)).sum(1).mean()))
    print(np.round(levels, 2))
    assert levels == pytest.approx([0] * len(names), abs=1)


def test_fewer_taps_cut_the_responses_and_keep_the_delay(render):
    places = [(azimuth, 0) for azimuth in range(0, 181, 15)]
    whole = render.responses(places, RAW)
    for taps, bound in [(128, 0.4), (32, 2)]:
        heard = render.responses(places, RAW, f"/binaural/taps {taps}")
        error = np.abs(band_levels(heard, 48000) - band_levels(whole, 48000)).mean()
        print(f"{taps} taps: {error:.2f} dB on average")
        assert error < bound
        # The delay between the ears and its interpolator come on top.
        assert np.abs(heard[..., taps + 56:]).max() < 1e-6 < np.abs(whole[..., taps + 56:]).max()
        assert [interaural_delay(pair, 48000) for pair in heard] == \
            pytest.approx([interaural_delay(pair, 48000) for pair in whole], abs=20)


def misfit(heard, expected):
    """In dB below 14 kHz, once the best common delay has been taken out."""
    size = 2 ** 16
    hertz = np.fft.rfftfreq(size, 1 / KEMAR_RATE)
    ours, theirs = (np.fft.rfft(pair, size) * (hertz < 14000) for pair in (heard, expected))
    lag = np.fft.irfft((ours * theirs.conj()).sum(0), 16 * size).argmax() / 16
    shifted = theirs * np.exp(-2j * np.pi * hertz * lag / KEMAR_RATE)
    return decibels(np.linalg.norm(ours - shifted) / np.linalg.norm(theirs))


@pytest.mark.parametrize("rate, period", [(44100, 128), (44100, 100), (48000, 128), (96000, 128)])
def test_a_room_plays_whole_with_its_phase(render, tmp_path, rate, period):
    azimuths = [0, -30, 30, -110, 110]
    positions, responses = hrtf_sets.room_responses(azimuths)
    path = write_sofa(tmp_path / "room.sofa", positions, responses)
    heard = render.responses([(azimuth, 0) for azimuth in azimuths], RAW, f"/binaural/hrtf {path}",
                             rate=rate, frames=24000, options=("--period", period))
    frames = round(heard.shape[-1] * KEMAR_RATE / rate)
    heard = signal.resample(heard, frames, axis=-1) * rate / KEMAR_RATE
    error = max(misfit(ours, theirs) for ours, theirs in zip(heard, responses))
    print(f"{error:.1f} dB")
    assert error < -30


def test_a_dense_room_has_its_own_first_part_and_a_shared_tail(render, tmp_path):
    azimuths = range(0, 360, 15)
    positions, responses = hrtf_sets.room_responses(azimuths)
    path = write_sofa(tmp_path / "room.sofa", positions, responses)
    heard = render.responses([(azimuth, 0) for azimuth in azimuths], RAW, f"/binaural/hrtf {path}",
                             rate=KEMAR_RATE, frames=24000)
    fade = np.clip((1900 - np.arange(2100)) / 1500, 0, 1)
    for ours, theirs in zip(heard, responses):
        assert misfit(ours[:, :2100] * fade, theirs[:, 130:2230] * fade) < -25
    late = [decibels(np.linalg.norm(part, axis=(1, 2)))
            for part in (heard[..., 2500:], responses[..., 2630:])]
    assert late[0] == pytest.approx(late[1], abs=1)


def test_taps_and_panic_end_a_room_and_a_render_waits_for_it(render, tmp_path):
    positions, responses = hrtf_sets.room_responses([0, 180], seconds=1)
    responses[..., 4000:] = 0
    responses[..., 40000] = 0.5
    room = (RAW, f"/binaural/hrtf {write_sofa(tmp_path / 'room.sofa', positions, responses)}")
    click = np.r_[0.1, np.zeros(99)]

    def echo(*settings, **options):
        heard = render(click, "headphones", *room, *settings, rate=KEMAR_RATE, **options)
        return np.linalg.norm(heard[20000:], axis=0)

    assert echo() == pytest.approx(0.05, rel=0.1)
    assert not echo("/binaural/taps 10000", options=("--tail", 1)).round(6).any()
    assert not echo(score=["0.1 /panic", "0.2 /master/mute 0"], options=("--tail", 1)).any()


def test_spread_keeps_a_room_at_its_level(render, tmp_path):
    path = write_sofa(tmp_path / "room.sofa", *hrtf_sets.room_responses(range(0, 360, 90)))
    heard = [render(noise(24000), "headphones", f"/binaural/hrtf {path}",
                    f"/source/1/spread {spread}") for spread in (0, 50, 100)]
    assert np.ptp([decibels(np.linalg.norm(pair)) for pair in heard]) < 3


def test_an_ambisonic_source_is_in_the_room_too(render, tmp_path):
    path = write_sofa(tmp_path / "room.sofa", *hrtf_sets.room_responses(range(0, 360, 30)))
    plain, decoded = [render.responses([(0, 0), (90, 0)], f"/binaural/hrtf {path}",
                                       f"/source/*/method {method}", frames=24000)
                      for method in ("vbap", "ambisonic")]
    for part in (slice(300), slice(400, 2000), slice(2200, None)):
        levels = [decibels(np.linalg.norm(heard[..., part], axis=(1, 2)))
                  for heard in (plain, decoded)]
        assert levels[1] == pytest.approx(levels[0], abs=2)
