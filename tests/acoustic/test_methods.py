"""dbap, itd and beds; all methods together; and all of them on awkward rigs."""

import numpy as np
import pytest

from support.product import NO_AIR, PLAIN_FEEDS, recinto
from support.rigs import (AMBISONIC, DOME, gains_towards, placed, places_of, responses_towards,
                          spiral, tiers, write_layout)
from support.rooms import fit_arrivals, image_sources, respond, speed_of_sound
from support.sound import decibels, largest_error, noise, unit_vector

METHODS = ["vbap", "dbap", "ambisonic", "wfs", "itd", "chowning"]
ACOUSMONIUM = [(-3, 6, 0), (3, 6, 0), (-1, 2, 0), (1, 9, 2), (-6, -2, 1), (5, -4, 3)]


@pytest.mark.parametrize("source, blur", [((0, 4, 0), 0.2), ((-3, 6, 0), 0.2), ((7, -9, 2), 1.5),
                                          ((0, 0, 0), 0)])
def test_dbap_follows_the_distances_whatever_the_alignment(render, source, blur):
    gains = render.gains(write_layout(render.folder, ACOUSMONIUM), "/source/1/method dbap", NO_AIR,
                         "/source/1/rolloff 0", "/source/1/xyz {} {} {}".format(*source),
                         f"/dbap/blur {blur}")
    expected = (((np.array(ACOUSMONIUM) - source) ** 2).sum(1) + blur ** 2) ** -0.5
    assert gains == pytest.approx(expected / np.linalg.norm(expected), abs=1e-6)


def test_dbap_has_the_distance_law_and_spread(render):
    gains = render.gains("quad", "/source/1/method dbap", NO_AIR, "/source/1/aed 45 0 2",
                         "/source/1/spread 100")
    assert gains == pytest.approx(0.25, abs=1e-6)


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("azimuth", [0, 1, 15, -30, 60, -85, 140])
def test_itd_delays_the_far_side_at_constant_power(render, azimuth, rate):
    pair = responses_towards(render, "stereo", [(azimuth, 0)], "/source/1/method itd", rate=rate)[0]
    sine = np.sin(np.radians(azimuth))
    frames = 3 + 630e-6 * rate * np.maximum([sine, -sine], 0)
    fits = [fit_arrivals(side, frames[[n]], rate) for n, side in enumerate(pair)]
    assert [fit[0][0] for fit in fits] == pytest.approx(np.sqrt([1 - sine, 1 + sine]) / 2 ** 0.5,
                                                        abs=0.002)
    assert [fit[1][0] for fit in fits] == pytest.approx(frames, abs=0.02)


def test_itd_on_a_ring_plays_from_the_source_and_its_mirror_image(render):
    heard = respond(render, "diamond", "/source/1/method itd", "/source/1/azim 135")
    assert np.flatnonzero(np.abs(heard.sum(0)) > 1e-3).tolist() == [6, 7]


def test_a_bed_on_its_own_layout_comes_out_as_it_went_in(render):
    sound = noise(500, 14)
    heard = render(sound * (np.arange(14) >= 2), "7.1.4", "/bed 3 7.1.4", "/speakers/crossover 0")
    assert heard == pytest.approx(sound[:, 2:], abs=1e-6)


def test_a_bed_on_another_layout_is_panned_and_its_lfe_finds_the_bass(render):
    bed = 10 * render(0.1 * np.eye(6), "quad", "/bed 1 5.1")
    panned = gains_towards(render, "quad", [(-30, 0), (30, 0), (0, 0), (0, 0), (-110, 0), (110, 0)])
    panned[3] = 0.25
    assert bed == pytest.approx(panned, abs=1e-6)
    subs = 10 * render(0.1 * np.eye(6), "quad", "/bed 1 5.1", AMBISONIC, "/speaker/5/sub 1",
                       "/speaker/6/sub 1", *PLAIN_FEEDS)
    assert subs[3] == pytest.approx([0, 0, 0, 0, 0.5, 0.5])


def test_beds_in_a_show_and_a_new_bed_over_an_old_one(render):
    show = render.folder / "beds.yaml"
    show.write_text("layout: quad\nsource: {'*': {radius: 3}}\nbed: [[1, 5.1], [3, quad]]")
    assert 10 * render(0.1 * np.eye(6), options=(show,))[2:] == pytest.approx(np.eye(4), abs=1e-6)
    refusal = recinto("check", "--set", "/bed 12 5.1", status=1).stderr
    assert "source 17" in refusal and "16 sources" in refusal


def test_sources_of_all_methods_play_together_in_a_room(render):
    room = ["/room/order 1", "/reverb/type fdn", "/reverb/t60 0.3",
            *placed(spiral(len(METHODS), lowest=0) * [1, 0.3], 4),
            *(f"/source/{n}/method {method}" for n, method in enumerate(METHODS, 1))]
    sound = noise(4800, len(METHODS))
    alone = [render(sound * own, "7.1.4", *room, options=("--tail", 0.3))
             for own in np.eye(len(METHODS))]
    assert largest_error(render(sound, "7.1.4", *room, options=("--tail", 0.3)), sum(alone)) <= 1e-5
    assert np.ptp([decibels(np.linalg.norm(one[12000:])) for one in alone[:5]]) < 1.5


@pytest.mark.parametrize("method", ["dbap", "ambisonic", "wfs", "itd"])
def test_a_reflection_sounds_as_a_source_in_its_place_would(render, method):
    source = np.array([2, 3, 0])
    common = [f"/source/*/method {method}", NO_AIR]
    room = respond(render, "ring:24", *common, "/source/1/xyz 2 3 0", "/room/order 1",
                   "/room/absorption 1", "/room/wall/left 0", seconds=0.15)
    image, = (place for place, gain, _ in image_sources((20, 30, 10), (0, 0, 0), source, 1)
              if place[0] < -10)
    direct, mirrored = (respond(render, "ring:24", *common, "/source/1/xyz {} {} {}".format(*place),
                                seconds=0.15) for place in (source, image))
    late = (np.linalg.norm(image) - np.linalg.norm(source)) / speed_of_sound()
    hertz = np.fft.rfftfreq(len(room), 1 / 48000)[:1000, None]
    found, expected = (np.fft.rfft(one, axis=0)[:1000] for one in (room - direct, mirrored))
    assert found == pytest.approx(expected * np.exp(-2j * np.pi * hertz * late), abs=3e-4)


def random_rig(seed):
    random = np.random.default_rng(seed)
    points = random.normal(size=(random.integers(3, 30), 3)) * [3, 3, seed % 3]
    return points + random.normal(size=3) * [1, 1, seed % 3] * (seed % 2)


RIGS = {
    "noisy ring": np.c_[2 * unit_vector(np.arange(8) * 45, 0)[:, :2], 1e-7 * np.sin(np.arange(8))],
    "two-tier cube": [(x, y, z) for x in (-2, 2) for y in (-2, 2) for z in (0, 2.5)],
    "dome": DOME,
    "wall": [(x, 3, z) for x in np.linspace(-2, 2, 7) for z in (0, 0.7, 1.4)],
    "half circle": [(azimuth, 0) for azimuth in range(-90, 91, 15)],
    "ceiling": tiers((6, 50)),
    "one": [(20, 0)], "one overhead": [(0, 90)], "two": [(-30, 0), (30, 0)],
    "two opposite": [(-90, 0), (90, 0)], "two stacked": [(0, 0), (0, 60)],
    "two in one place": [(0, 0), (0, 0)],
    **{f"random {seed}": random_rig(seed) for seed in range(6)},
}


@pytest.mark.parametrize("rig", RIGS)
def test_every_direction_is_audible_and_finite(render, rig):
    layout = write_layout(render.folder, RIGS[rig])
    directions = np.r_[spiral(26), [(azimuth, 0) for azimuth in range(0, 360, 45)]]
    lag = 2.5 * np.linalg.norm(places_of(layout), axis=1).max() / speed_of_sound()
    for method in METHODS[:5]:
        responses = responses_towards(
            render, layout, directions, f"/source/*/method {method}", "/speakers/align 0",
            "/source/*/rolloff 0", distance=5, frames=round(16000 * lag) + 200, rate=16000)
        levels = decibels(np.linalg.norm(responses, axis=(1, 2)))
        print(f"{method}: {levels.min():.1f} to {levels.max():.1f} dB")
        assert np.isfinite(responses).all() and levels.min() > -12 and levels.max() < 6.1, method
