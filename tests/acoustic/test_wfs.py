"""Wave field synthesis, judged by the field that its loudspeakers would make in free space."""

import numpy as np
import pytest

from support.product import NO_AIR
from support.rigs import places_of, write_layout
from support.rooms import faded_sine, respond, speed_of_sound
from support.sound import click_level, decibels, noise, unit_vector

WFS = ("/source/*/method wfs", "/source/*/rolloff 0", NO_AIR)
C = speed_of_sound()
RING, LINE = "ring:56:1.5", "line:64:0.15"
# A disc of 0.6 m round the centre.
SEATS = np.array([(x, y, 0) for x in np.linspace(-0.6, 0.6, 13) for y in np.linspace(-0.6, 0.6, 13)
                  if np.hypot(x, y) <= 0.6])


def uneven(folder):
    """A rounded rectangle of 4 by 5 m, with loudspeakers 10 to 24 cm apart and 2 cm out of line."""
    random = np.random.default_rng(7)
    angles = 2 * np.pi * (np.arange(96) + random.uniform(-0.2, 0.2, 96)) / 96
    radii = ((np.sin(angles) / 2) ** 4 + (np.cos(angles) / 2.5) ** 4) ** -0.25
    radii += random.uniform(-0.02, 0.02, 96)
    points = radii[:, None] * unit_vector(np.degrees(angles), 0)
    return write_layout(folder, random.permutation(points))


def field(response, places, hertz, seats=SEATS):
    driven = np.exp(-2j * np.pi * hertz * np.arange(len(response)) / 48000) @ response
    metres = np.linalg.norm(seats[:, None] - places, axis=2)
    return np.exp(-2j * np.pi * hertz * metres / C) / metres @ driven


def target(source, is_plane, hertz):
    if is_plane:
        return np.exp(2j * np.pi * hertz * SEATS @ source / np.linalg.norm(source) / C)
    metres = np.linalg.norm(SEATS - source, axis=1)
    return np.linalg.norm(source) * np.exp(-2j * np.pi * hertz * metres / C) / metres


@pytest.mark.parametrize("layout, kind, source", [
    (RING, "point", (0, 2.5, 0)), (RING, "point", (-4, -3, 0)), (RING, "plane", (0.5, 0.8, 0)),
    (RING, "focused", (0, 1.1, 0)), (LINE, "point", (1, 4, 0)), (LINE, "plane", (-0.4, 0.9, 0)),
    (LINE, "focused", (0.3, 1.3, 0)), (uneven, "point", (3, 3, 0)), (uneven, "plane", (0, -1, 0)),
    (uneven, "focused", (-1.3, 0.3, 0))])
def test_the_loudspeakers_sum_to_the_wave_front(render, layout, kind, source):
    layout = layout if isinstance(layout, str) else layout(render.folder)
    places, source = places_of(layout), np.array(source)
    response = respond(render, layout, *WFS, "/source/1/xyz {} {} {}".format(*source),
                       f"/source/1/plane {int(kind == 'plane')}", seconds=0.2)
    errors, phases, levels = [], [], []
    for hertz in (250, 400, 630, 900):
        made, wanted = field(response, places, hertz), target(source, kind == "plane", hertz)
        gain = np.vdot(wanted, made) / np.vdot(wanted, wanted)
        errors.append(decibels(np.linalg.norm(made / gain - wanted) / np.linalg.norm(wanted)))
        phases.append(np.angle(made / gain / wanted, deg=True).std())
        levels.append(decibels(gain * np.linalg.norm(places, axis=1).min()))
    print(f"{kind}: {max(errors):.1f} dB, {max(phases):.1f} degrees, level {np.round(levels, 1)}")
    assert max(errors) < (-12 if kind == "focused" else -15) and max(phases) < 10
    assert np.abs(levels).max() < 3


def test_a_plane_wave_has_the_published_gains_and_delays(render):
    places, heading = places_of(LINE), -unit_vector(25, 0)
    response = respond(render, LINE, *WFS, "/source/1/azim 25", "/source/1/plane 1", seconds=0.2)
    hertz = np.array([200, 400, 800, 4000, 8000])
    spectra = np.exp(-2j * np.pi * np.outer(hertz, np.arange(len(response))) / 48000) @ response
    expected = np.sqrt(np.linalg.norm(places, axis=1)) \
        * np.exp(-2j * np.pi * np.outer(hertz, places @ heading) / C)
    filters = (spectra / expected)[:, 10:-10]
    assert filters / filters[:, :1] == pytest.approx(1, abs=0.01)
    assert np.diff(decibels(filters[:, 0]))[[0, 1, 3]] == pytest.approx([3, 2.6, 0], abs=0.5)
    assert abs(spectra[0, 0] / expected[0, 0]) < 0.1 * abs(filters[0, 0])


def test_only_the_loudspeakers_that_face_away_from_the_source_play(render):
    places = places_of(RING)
    response = respond(render, RING, *WFS, "/source/1/xyz 3 0 0")
    assert np.array_equal(response.any(0), places[:, 0] > 1.5 ** 2 / 3)


@pytest.mark.parametrize("layout, seconds", [(RING, 4), (RING, 0.3), (LINE, 2), ("octagon", 1)])
@pytest.mark.parametrize("x", [0, 0.084])
def test_crossing_the_array_and_the_centre_gives_no_click_or_burst(render, layout, seconds, x):
    settings = [*WFS, f"/source/1/xyz {x} 4 0"]
    score = [f"0.2 /source/1/xyz {x} -4 0 {seconds}"]
    tone = render(faded_sine(seconds + 0.4), layout, *settings, score=score, options=("--tail", 0))
    hiss = render(noise(len(tone)), layout, *settings, score=score, options=("--tail", 0))
    power = (hiss[4800:] ** 2).sum(1)[:len(hiss) // 960 * 960 - 4800].reshape(-1, 960).mean(1)
    levels = 10 * np.log10(power / (0.1 ** 2 / 3))
    clicks = click_level(tone)
    print(f"{clicks:.0f} dB; power {levels.min():.1f} to {levels.max():.1f} dB")
    assert clicks < -60 and levels.max() < 3 and levels.min() > -12
    assert np.abs(tone).max() < 0.25 * 1.2


def test_all_sound_reaches_the_centre_at_one_time(render):
    for place in ["0 9 0", "0 1.5 0", "0 0.8 0", "0 0 3"]:
        response = respond(render, RING, *WFS, f"/source/1/xyz {place}")[:, 0]
        assert response.argmax() == pytest.approx((2 ** 0.5 - 1) * 1.5 / C * 48000 + 3, abs=1.5)


def test_a_dome_synthesises_with_its_lowest_ring(render):
    ring = 2 * unit_vector(np.arange(48) * 7.5, 0)
    dome = write_layout(render.folder, np.r_[ring, 2 * unit_vector(np.arange(4) * 90, 50)])
    assert not respond(render, dome, *WFS, "/source/1/aed 0 20 5")[:, 48:].any()
    assert not respond(render, dome, *WFS, "/source/1/aed 0 80 5")[:, :48].any()


@pytest.mark.parametrize("radius, rate", [(300, 48000), (300, 192000), (8.5, 192000)])
def test_an_array_too_sparse_for_any_audible_wave_stays_steady(render, radius, rate):
    heard = render(noise(4 * rate), f"ring:6:{radius}", *WFS, f"/source/1/aed 10 0 {3 * radius}",
                   "/master/limiter 0", rate=rate, options=("--tail", 0))
    levels = decibels(heard[rate:].reshape(3, -1).std(1))
    assert np.ptp(levels) < 0.2 and np.abs(heard).max() < 0.2
