"""The Ambisonic bus: what goes onto it, its decoders, and its files."""

import json

import numpy as np
import pytest
import soundfile
from scipy.spatial.transform import Rotation

from support.product import PLAIN_FEEDS, recinto, set_options, write_sound
from support.rigs import (AMBISONIC, DOME, LARGE_DOME, angles_between, assert_proportional,
                          energy_vectors, fuma, gains_towards, harmonics, placed, places_of,
                          responses_towards, spiral, tiers, write_layout)
from support.rooms import respond
from support.sound import band_levels, decibels, interaural_delay, largest_error, noise, unit_vector

BUS = ("--bus", "ambisonic")
SPHERE = spiral(60)
HORIZON = np.c_[np.arange(-180, 180, 7.5), np.zeros(48)]


def decoder(kind, order, weights="maxre"):
    return AMBISONIC, f"/ambisonic/decoder {kind}", f"/ambisonic/order {order}", \
        f"/ambisonic/weights {weights}"


def play_field(folder, field, *settings, options=(), name="field.wav"):
    """Plays an Ambisonic file, which is written first unless `field` is None."""
    if field is not None:
        write_sound(folder / name, field)
    recinto("render", "--ambisonic-input", folder / name, *set_options(settings), *options,
            "-o", folder / "played.wav")
    return soundfile.read(folder / "played.wav")[0]


@pytest.mark.parametrize("order", [1, 4, 7])
def test_the_encoder_matches_scipy(render, order):
    bus = gains_towards(render, None, SPHERE, AMBISONIC, f"/ambisonic/order {order}", options=BUS)
    print(f"{np.abs(bus - harmonics(SPHERE, order)).max():.1g}")
    assert bus == pytest.approx(harmonics(SPHERE, order), abs=1e-5)


def test_fuma_goes_out_by_the_published_equations(render):
    bus = gains_towards(render, None, SPHERE, AMBISONIC, "/ambisonic/format fuma", options=BUS)
    assert bus == pytest.approx(np.array(list(fuma(SPHERE).values())).T, abs=1e-5)


@pytest.mark.parametrize("kind, order, weights, first, second", [
    *((kind, 1, "basic", 0.2165, 0) for kind in ("sampling", "modematch", "auto")),
    *((kind, 1, "inphase", 0.0722, 0) for kind in ("sampling", "modematch", "auto")),
    *((kind, 2, "basic", 0.2165, 0.1875) for kind in ("modematch", "auto"))])
def test_the_cube_decoders_match_malhams_tables(tmp_path, kind, order, weights, first, second):
    right, front, up = np.sign(places_of("cube")).T
    x, y, z, none = front, -right, up, 0 * up
    table = np.array([0.1768 + none, first * x, first * y, first * z,
                      none, second * x * z, second * y * z, none, second * x * y])
    count = (order + 1) ** 2
    found = play_field(tmp_path, 0.1 * np.eye(count), "/layout cube", "/ambisonic/format fuma",
                       *decoder(kind, order, weights))
    assert_proportional(found, table[:count], 0.001)


@pytest.mark.parametrize("weights, gains", [
    ("basic", [1, 1, 1]), ("maxre", np.cos(np.arange(1, 4) * np.pi / 8)),
    ("inphase", [3 / 4, 3 / 10, 1 / 20])])
@pytest.mark.parametrize("kind", ["sampling", "modematch", "auto"])
def test_a_ring_plays_the_circular_harmonics_at_unit_power(render, kind, weights, gains):
    found = gains_towards(render, "ring:8", HORIZON, *decoder(kind, 3, weights))
    apart = np.radians(HORIZON[:, :1] - 45 * np.arange(8))
    expected = 1 + 2 * sum(gain * np.cos(m * apart) for m, gain in enumerate(gains, 1))
    assert found == pytest.approx(expected / np.linalg.norm(expected[0]), abs=1e-5)


@pytest.mark.parametrize("order, length", [(1, 0.57735), (3, 0.86114), (5, 0.93247)])
def test_max_re_on_a_sphere_reaches_the_largest_root_of_legendre(render, order, length):
    rig = write_layout(render.folder, spiral(200))
    gains = gains_towards(render, rig, SPHERE, *decoder("modematch", order))
    vectors = energy_vectors(gains, places_of(rig))
    assert vectors == pytest.approx(length * unit_vector(*SPHERE.T), abs=0.015)


@pytest.mark.parametrize("kind", ["sampling", "modematch"])
@pytest.mark.parametrize("layout, directions", [("quad", HORIZON), ("cube", SPHERE)])
def test_an_order_too_high_for_the_rig_leaves_no_gaps(render, layout, directions, kind):
    gains = gains_towards(render, layout, directions, *decoder(kind, 7))
    assert np.ptp(decibels(np.linalg.norm(gains, axis=1))) < 3


def test_mode_matching_remakes_the_field_on_an_uneven_ring(render):
    gains = gains_towards(render, "5.1", HORIZON, *decoder("modematch", 1, "basic"))
    velocity = gains @ places_of("5.1") / 2 / gains.sum(1, keepdims=True)
    assert velocity == pytest.approx(unit_vector(*HORIZON.T), abs=1e-4)


@pytest.mark.parametrize("dome, order", [
    *((DOME, order) for order in range(2, 8)), (LARGE_DOME, 3), (LARGE_DOME, 7),
    (tiers((8, 0), (4, 45), (1, 90)), 3), (tiers((8, 0), (6, 35), (2, 70)), 3)])
def test_allrad_on_a_dome_holds_power_and_direction(render, dome, order):
    rig = write_layout(render.folder, dome)
    covered = np.r_[spiral(200, lowest=0), HORIZON]
    gains = gains_towards(render, rig, covered, *decoder("allrad", order))
    power = decibels(np.linalg.norm(gains, axis=1))
    error = angles_between(energy_vectors(gains, places_of(rig)), unit_vector(*covered.T))
    print(f"{len(dome)} at order {order}: {np.ptp(power):.2f} dB, {error.max():.1f} degrees")
    assert np.ptp(power) < 1.5 and np.abs(power).max() < 1.5 and error.max() < 10


def test_allrad_on_an_uneven_ring_holds_power(render):
    gains = gains_towards(render, "7.1", HORIZON, *decoder("allrad", 3))
    assert np.abs(decibels(np.linalg.norm(gains, axis=1))).max() < 0.75
    assert not gains[:, 3].any()


def test_dual_is_basic_in_the_bass_and_max_re_above_in_one_phase(render):
    source = [(20, 0)]
    basic, maxre = (gains_towards(render, "ring:8", source, *decoder("sampling", 3, weights))[0]
                    for weights in ("basic", "maxre"))
    dual = responses_towards(render, "ring:8", source, *decoder("sampling", 3, "dual"))[0]
    hertz = np.fft.rfftfreq(2048, 1 / 48000)[1:-1]
    s = 1j * np.tan(np.pi * hertz / 48000) / np.tan(np.pi * 700 / 48000)
    expected = (np.outer(basic, 1 + 0 * s) - np.outer(maxre, s ** 2)) / (1 + s) ** 2
    assert np.fft.rfft(dual)[:, 1:-1] == pytest.approx(expected, abs=1e-4)


def turned(directions, yaw, pitch, roll):
    x, y, z = Rotation.from_euler("ZXY", [-yaw, pitch, roll], degrees=True).apply(
        unit_vector(*directions.T)).T
    return np.degrees(np.c_[np.arctan2(x, y), np.arcsin(z)])


@pytest.mark.parametrize("angles", [(30, 0, 0), (0, 40, 0), (0, 0, 90), (-125, 33, 71)])
def test_rotating_the_bus_equals_moving_the_source(render, angles):
    settings = [AMBISONIC, "/ambisonic/order 7", "/ambisonic/ypr {} {} {}".format(*angles)]
    moved = harmonics(turned(SPHERE, *angles), 7)
    from_file = 10 * play_field(render.folder, 0.1 * harmonics(SPHERE, 7), *settings, options=BUS)
    print(f"{np.abs(from_file - moved).max():.1g}")
    assert from_file == pytest.approx(moved, abs=1e-5)
    assert gains_towards(render, None, SPHERE, *settings, options=BUS) == \
        pytest.approx(moved, abs=1e-5)


def test_a_file_turns_against_the_listeners_head_as_a_source_does(render):
    settings = [AMBISONIC, "/ambisonic/ypr 40 10 0", "/listener/ypr -70 25 15", "/layout cube"]
    assert 10 * play_field(render.folder, 0.1 * harmonics(SPHERE, 3), *settings) == \
        pytest.approx(gains_towards(render, None, SPHERE, *settings), abs=1e-5)


@pytest.mark.parametrize("name, form", [("a.caf", "ambix"), ("a.wav", "fuma"), ("a.amb", "fuma")])
@pytest.mark.parametrize("hall", ["7.1.4", "headphones"])
def test_a_piece_kept_encoded_plays_in_another_hall(render, hall, name, form):
    piece = [AMBISONIC, "/room/order 1", *placed([(30, 20), (-100, -10)], 3),
             "/source/1/azim 150 0.2"]
    live = render(noise(12000, 2), hall, *piece, options=("--tail", 0.3))
    recinto("render", *set_options([*piece, f"/ambisonic/format {form}"]), *BUS, "--tail", 0.3,
            "-i", render.folder / "in.wav", "-o", render.folder / name)
    told = [f"/ambisonic/format {form}"] * (not name.endswith("amb"))
    kept = play_field(render.folder, None, f"/layout {hall}", *told, name=name,
                      options=("--tail", 0))
    assert largest_error(kept, live) <= 1e-6 and live.std() > 0.005


@pytest.mark.parametrize("letters", ["WXY", "WXYZUV", "WXYUVPQ"])
def test_mixed_order_fuma_comes_in(tmp_path, letters):
    field = fuma(SPHERE)
    heard = play_field(tmp_path, 0.1 * np.array([field[name] for name in letters]).T,
                       "/ambisonic/format fuma", "/ambisonic/order 3", options=BUS)
    expected = [values * (name in letters) for name, values in field.items()]
    assert 10 * heard == pytest.approx(np.array(expected).T, abs=1e-5)


def test_the_bus_carries_the_reverb_all_round_and_no_other_method(render):
    wet = render(np.eye(100, 1) / 4, None, AMBISONIC, "/reverb/type fdn", "/reverb/gain 0",
                 "/ambisonic/order 1", options=BUS)[100:]
    assert (16 * wet ** 2).sum(0) == pytest.approx([1, 1 / 3, 1 / 3, 1 / 3], rel=0.15)
    result = recinto("render", *BUS, "-i", render.folder / "in.wav", "-o", render.folder / "b.wav")
    assert "source 1 is not on the Ambisonic bus" in result.stderr
    assert not soundfile.read(render.folder / "b.wav")[0].any()


def test_the_master_and_the_limiter_hold_for_the_bus(render):
    bus = render(np.full(300, 4.0), None, AMBISONIC, "/master/ceiling -6", options=BUS)
    assert np.abs(bus).max() == pytest.approx(10 ** -0.3, rel=1e-3)
    assert not render(noise(300), None, AMBISONIC, "/master/mute 1", options=BUS).any()


@pytest.mark.parametrize("layout", ["quad", "ring:16", "cube"])
def test_spread_and_the_centre_widen_at_constant_power(render, layout):
    settings = [f"/source/{n}/spread {25 * (n - 1)}" for n in range(1, 6)]
    gains = gains_towards(render, layout, [(30, 0)] * 6, AMBISONIC, *settings, "/source/6/dist 0")
    assert decibels(np.linalg.norm(gains, axis=1)) == pytest.approx(0, abs=0.5)
    assert all(np.diff(np.linalg.norm(energy_vectors(gains, places_of(layout)), axis=1)[:5]) < 0)
    assert np.ptp(gains[4:]) < 0.01


@pytest.mark.parametrize("order, rate, most_db", [(1, 48000, 4), (3, 48000, 2), (3, 96000, 2),
                                                  (7, 44100, 1.2)])
def test_to_the_ears_it_keeps_the_heads_magnitudes(render, order, rate, most_db):
    directions = np.r_[HORIZON[::4], spiral(20, lowest=-30)]
    ears = responses_towards(render, "headphones", directions, rate=rate)
    decoded = responses_towards(render, "headphones", directions, AMBISONIC,
                                f"/ambisonic/order {order}", rate=rate)
    error = band_levels(decoded, rate) - band_levels(ears, rate)
    delay = max(abs(interaural_delay(one, rate) - interaural_delay(other, rate))
                for one, other in zip(ears[:12], decoded[:12]))
    loudness = decibels(np.linalg.norm(decoded) / np.linalg.norm(ears))
    print(f"{np.sqrt(np.mean(error ** 2)):.2f} dB RMS, {delay:.0f} µs, {loudness:.2f} dB")
    assert np.sqrt(np.mean(error ** 2)) < most_db and abs(loudness) < 0.5
    assert order < 3 or delay < 60


def write_iem(path, matrix, routing, **keys):
    speakers = [{"Azimuth": -azimuth, "Elevation": elevation, "Radius": 1, "IsImaginary": False,
                 "Channel": channel, "Gain": 1}
                for channel, (azimuth, elevation) in zip(routing, DOME.tolist())]
    path.write_text(json.dumps({"Decoder": {"Matrix": matrix.tolist(), "Routing": routing, **keys},
                                "LoudspeakerLayout": {"Loudspeakers": speakers}}))
    return path


@pytest.mark.parametrize("scaling, weights, applied, gains", [
    ("n3d", "maxrE", False, [1, 0.774597 * 3 ** 0.5, 0.4 * 5 ** 0.5]),
    ("sn3d", "inPhase", False, [1, 0.5, 0.1]), ("sn3d", "maxrE", True, [1, 1, 1])])
def test_a_decoder_from_an_iem_file(render, scaling, weights, applied, gains):
    matrix = np.random.default_rng(4).normal(size=(6, 9))
    routing = [3, 1, 2, 8, 5, 6]
    path = write_iem(render.folder / "a.json", matrix, routing, Weights=weights,
                     ExpectedInputNormalization=scaling, WeightsAlreadyApplied=applied)
    expected = np.zeros((len(SPHERE), 8))
    weighted = harmonics(SPHERE, 2) * np.repeat(gains, [1, 3, 5])
    expected[:, np.array(routing) - 1] = weighted @ matrix.T
    for layout, *settings in [[path], ["ring:8", f"/ambisonic/file {path}", *decoder("file", 5)]]:
        assert_proportional(gains_towards(render, layout, SPHERE, AMBISONIC, *settings), expected,
                            1e-4)


def test_a_decoder_from_an_ambdec_file_has_two_bands(render):
    low, high = np.random.default_rng(5).normal(size=(2, 4, 5))
    blocks = [f"/{name}matrix/{{\norder_gain 1 {first} 0.5 0\n"
              + "".join(f"add_row {' '.join(map(str, row))}\n" for row in rows) + "/}\n"
              for name, first, rows in [("lf", 1, low), ("hf", 0.7, high)]]
    (render.folder / "a.ambdec").write_text(
        "/version 3\n/dec/chan_mask 11b\n/dec/freq_bands 2\n/dec/speakers 4\n"
        "/dec/coeff_scale fuma\n/opt/xover_freq 400\n/opt/xover_ratio 6\n/speakers/{\n"
        + "".join(f"add_spkr S{n} 2 {90 * n} 0\n" for n in range(4)) + "/}\n" + "".join(blocks))
    heard = np.fft.rfft(responses_towards(render, render.folder / "a.ambdec", HORIZON[::6],
                                          AMBISONIC))
    field = np.array([fuma(HORIZON[::6])[name] for name in "WYXVU"]).T
    bands = [field * [1, 1, 1, 0.5, 0.5] @ low.T, 10 ** 0.3 * field * [1, .7, .7, .5, .5] @ high.T]
    assert_proportional(np.array([heard[..., 0].real, -heard[..., -1].real]), np.array(bands), 1e-3)


def test_a_dead_loudspeaker_is_left_out_of_any_decoder(render):
    path = write_iem(render.folder / "a.json", harmonics(DOME, 3), list(range(1, 26)),
                     ExpectedInputNormalization="sn3d")
    for kind in ("file", "allrad"):
        heard = respond(render, path, *decoder(kind, 3), "/speaker/1/enable 0", *PLAIN_FEEDS)[:1]
        assert heard[0, 0] == 0 and abs(energy_vectors(heard, places_of(path))[0, 0]) < 1e-3
        assert decibels(np.linalg.norm(heard)) == pytest.approx(0, abs=3)
