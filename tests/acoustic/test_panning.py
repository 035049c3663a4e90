"""vbap, spread, the distance law, the listener, and direct outputs."""
import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from support.product import NO_AIR, PLAIN_FEEDS, recinto
from support.sound import decibels, unit_vector

LAYOUTS = ["stereo", "quad", "octagon", "diamond", "5.1", "7.1", "7.1.4", "cube", "ring:3",
           "ring:16:4", "line:6:0.8"]
DOME = [(0, 0), (50, 0), (130, 0), (-130, 0), (-50, 0), (40, 45), (180, 45), (-40, 45)]


def loudspeaker_directions(layout):
    speakers = json.loads(recinto("layout", layout, "--json").stdout)["speakers"]
    points = np.array([speaker["xyz"] for speaker in speakers])
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def solve(speakers, direction):
    """Pulkki's equation, at unit power."""
    gains = np.linalg.lstsq(np.array([unit_vector(*s) for s in speakers]).T,
                            unit_vector(*direction), rcond=None)[0]
    return gains / np.linalg.norm(gains)


def test_a_pair_has_the_published_gains(render):
    expected = solve([(-30, 0), (30, 0)], (15, 0))
    assert expected == pytest.approx([0.34372, 0.93907], abs=1e-5)
    assert render.gains("stereo", "/source/1/azim 15") == pytest.approx(expected, abs=1e-5)


def test_a_triangle_of_speakers_from_a_show_has_the_published_gains(render, tmp_path):
    show = tmp_path / "dome.yaml"
    show.write_text("speaker:\n" + "".join(
        f"  {n}: {{aed: [{a}, {e}, 2]}}\n" for n, (a, e) in enumerate(DOME, 1)))
    expected = np.zeros(8)
    expected[[0, 1, 5]] = solve([DOME[0], DOME[1], DOME[5]], (20, 20))
    assert expected[[0, 1, 5]] == pytest.approx([0.7301, 0.1806, 0.6591], abs=1e-4)
    output = render(np.full(64, 0.5), None, "/source/1/aed 20 20 1", options=[show])
    assert output[0] / 0.5 == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("spread", [0, 40])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_spiral_over_the_whole_sphere_keeps_its_power_and_never_jumps(render, layout, spread):
    score = ["0 /source/1/elev -90", "0 /source/1/elev 90 12"]
    score += [f"{step / 4} /source/1/azim {(step + 1) * 45} 0.25" for step in range(48)]
    gains = 2 * render(np.full(12 * 48000, 0.5), layout, f"/source/1/spread {spread}",
                       *PLAIN_FEEDS, score=score)
    assert np.abs(decibels(np.linalg.norm(gains, axis=1))).max() < 0.1
    # A tick is half a degree, so even the narrowest pair here, 12 degrees wide, needs 25 of them.
    assert np.abs(gains[128:] - gains[:-128]).max() < 0.08
    assert (gains.max(0) > 0.3).sum() == gains.shape[1] - layout.startswith(("5.1", "7.1"))


@pytest.mark.parametrize("layout, elevations", [("octagon", (0, 0)), ("5.1", (0, 0)),
                                                ("7.1.4", (0, 90)), ("cube", (-90, 90))])
def test_the_velocity_vector_points_at_the_source(render, layout, elevations):
    random = np.random.default_rng(2)
    places = np.c_[random.uniform(-180, 180, 200), random.uniform(*elevations, 200)]
    settings = [f"/source/{n}/aed {a} {e} 1" for n, (a, e) in enumerate(places, 1)]
    velocity = render(0.5 * np.eye(200), layout, *settings, *PLAIN_FEEDS)
    velocity = velocity @ loudspeaker_directions(layout)
    velocity /= np.linalg.norm(velocity, axis=1, keepdims=True)
    assert velocity == pytest.approx(unit_vector(*places.T), abs=1e-4)


def test_a_source_at_its_default_is_dry_and_at_unit_power(render):
    assert render.gains("stereo") == pytest.approx([0.5 ** 0.5] * 2)
    assert render.gains("5.1", *PLAIN_FEEDS) == pytest.approx([0, 0, 1, 0, 0, 0])


@pytest.mark.parametrize("azimuth, expected", [
    (90, [0, 1]), (-140, [1, 0]), (180, [0.5 ** 0.5] * 2)])
def test_beyond_a_stereo_pair_a_source_stays_on_its_side(render, azimuth, expected):
    assert render.gains("stereo", f"/source/1/azim {azimuth}") == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("layout", ["ring:32", "cube"])
def test_spread_widens_steadily_until_all_loudspeakers_are_alike(render, layout):
    settings = [f"/source/{n + 1}/spread {5 * n}" for n in range(21)]
    gains = 2 * render(0.5 * np.eye(21), layout, "/source/*/aed 45 0 1", *settings)
    narrowness = np.linalg.norm(gains ** 2 @ loudspeaker_directions(layout), axis=1)
    assert np.linalg.norm(gains, axis=1) == pytest.approx(1, abs=1e-5)
    assert (np.diff(narrowness) < 1e-6).all()
    assert gains[-1] == pytest.approx(gains.shape[1] ** -0.5, abs=1e-5)


@pytest.mark.parametrize("place", ["xyz 0 0 0", "aed 30 90 1", "aed 30 -90 1"])
def test_at_the_centre_or_over_a_ring_all_loudspeakers_share(render, place):
    assert render.gains("quad", f"/source/1/{place}") == pytest.approx([0.5] * 4, abs=1e-5)


@pytest.mark.parametrize("layout", ["octagon", "cube"])
def test_crossing_the_centre_is_smooth(render, layout):
    score = ["0 /source/1/xyz -1 0 0", "0 /source/1/xyz 1 0 0 1"]
    gains = 2 * render(np.full(48000, 0.5), layout, score=score)
    assert np.abs(decibels(np.linalg.norm(gains, axis=1))).max() < 0.1
    assert np.abs(gains[128:] - gains[:-128]).max() < 0.01


@pytest.mark.parametrize("distance, radius, rolloff", [
    (2, 1, 1), (8, 2, 1.5), (0.3, 1, 1), (50, 1, 0), (3, 5, 2)])
def test_the_distance_law(render, distance, radius, rolloff):
    gains = render.gains("quad", f"/source/1/dist {distance}", f"/source/1/radius {radius}",
                         f"/source/1/rolloff {rolloff}", NO_AIR)
    assert np.linalg.norm(gains) == pytest.approx((radius / max(distance, radius)) ** rolloff)


@pytest.mark.parametrize("angles", [(90, 0, 0), (0, 40, 0), (0, 0, 40), (-120, 25, 70)])
def test_moving_the_listener_equals_moving_the_source_the_other_way(render, angles):
    head = Rotation.from_euler("ZXY", [-angles[0], angles[1], angles[2]], degrees=True)
    x, y, z, w = head.as_quat()
    heard = head.inv().apply(np.subtract([2, 3, 1], [1, -1, 0.5]))
    expected = render.gains("cube", "/source/1/xyz {} {} {}".format(*heard), NO_AIR)
    for turn in ("ypr {} {} {}".format(*angles), f"quat {w} {x} {y} {z}"):
        gains = render.gains("cube", "/source/1/xyz 2 3 1", "/listener/xyz 1 -1 0.5",
                             f"/listener/{turn}", NO_AIR)
        assert gains == pytest.approx(expected, abs=1e-5)


def test_turning_right_puts_the_front_on_the_left(render):
    assert render.gains("diamond", "/listener/ypr 90 0 0")[4] == pytest.approx(1)


def test_direct_ignores_position_and_reaches_a_sub(render):
    gains = render.gains("5.1", "/source/1/method direct", "/source/1/speaker 4",
                         "/source/1/aed 90 0 30", "/source/1/gain -20")
    assert gains == pytest.approx([0, 0, 0, 0.1, 0, 0])


def test_direct_goes_to_the_sources_own_number_unless_told(render):
    assert render(0.5 * np.eye(4), "quad", "/source/*/method direct") == \
        pytest.approx(0.5 * np.eye(4))


def test_output_numbers_may_have_gaps(render):
    assert render.gains("stereo", "/speaker/1/out 5", "/source/1/azim -30") == \
        pytest.approx([0, 0, 0, 0, 1])
