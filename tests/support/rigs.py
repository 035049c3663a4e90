"""Loudspeaker rigs, and Ambisonics from the textbooks to hold the product to."""

import json

import numpy as np
from scipy import special

from support.product import NO_AIR, PLAIN_FEEDS, recinto
from support.sound import unit_vector

AMBISONIC = "/source/*/method ambisonic"


def tiers(*rings):
    """The azimuths and elevations of (count, elevation) rings, each turned against the last."""
    return np.array([(360 * (n + tier % 2 / 2) / count, elevation)
                     for tier, (count, elevation) in enumerate(rings) for n in range(count)])


DOME = tiers((12, 0), (8, 30), (4, 60), (1, 90))
LARGE_DOME = tiers((32, 0), (30, 15), (26, 30), (20, 45), (13, 60), (6, 75), (1, 90))


def write_layout(folder, points, name="rig.yaml"):
    """Takes rows of x, y and z, or of azimuth and elevation."""
    points = np.asarray(points, float)
    places = points if points.shape[1] == 3 else 2 * unit_vector(*points.T)
    (folder / name).write_text(json.dumps({"speaker": [{"xyz": list(xyz)} for xyz in places]}))
    return folder / name


def speakers_of(layout, *options):
    return json.loads(recinto("layout", layout, "--json", *options).stdout)["speakers"]


def places_of(layout):
    return np.array([speaker["xyz"] for speaker in speakers_of(layout)])


def spiral(count, lowest=-90):
    """Azimuths and elevations, spread evenly over all that is above `lowest`."""
    heights = np.linspace(np.sin(np.radians(lowest)), 1, count)
    return np.c_[137.508 * np.arange(count) % 360 - 180, np.degrees(np.arcsin(heights))]


def placed(directions, distance=1):
    return [f"/source/{n}/aed {azimuth} {elevation} {distance}"
            for n, (azimuth, elevation) in enumerate(directions, 1)]


def gains_towards(render, layout, directions, *settings, options=()):
    """A row of gains for each direction."""
    heard = render(0.1 * np.eye(len(directions)), layout, *placed(directions), *PLAIN_FEEDS,
                   *settings, options=("--tail", 0, *options))
    return heard / np.float32(0.1)


def responses_towards(render, layout, directions, *settings, distance=1, frames=2048, rate=48000):
    """Direction, output, frame."""
    impulses = np.kron(0.1 * np.eye(len(directions)), np.eye(frames, 1))
    heard = render(impulses, layout, *placed(directions, distance), NO_AIR, *settings, rate=rate,
                   options=("--tail", 0))
    return 10 * heard.reshape(len(directions), frames, -1).transpose(0, 2, 1)


def energy_vectors(gains, places):
    directions = places / np.linalg.norm(places, axis=1, keepdims=True)
    return gains ** 2 @ directions / (gains ** 2).sum(1, keepdims=True)


def angles_between(first, second):
    cosines = (first * second).sum(-1) / np.linalg.norm(first, axis=-1) \
        / np.linalg.norm(second, axis=-1)
    return np.degrees(np.arccos(np.clip(cosines, -1, 1)))


def harmonics(directions, order):
    """ACN and SN3D, from scipy's complex ones."""
    azimuth, elevation = np.radians(np.asarray(directions, float)).T
    columns = []
    for n in range(order + 1):
        for m in range(-n, n + 1):
            value = special.sph_harm(abs(m), n, -azimuth % (2 * np.pi), np.pi / 2 - elevation)
            scale = (-1) ** m * np.sqrt((2 if m else 1) * 4 * np.pi / (2 * n + 1))
            columns.append(scale * (value.imag if m < 0 else value.real))
    return np.array(columns).T


def fuma(directions):
    """Furse and Malham's equations, as a dictionary by letter."""
    a, e = np.radians(np.asarray(directions, float)).T * [[-1], [1]]
    cos, sin = np.cos, np.sin
    tall, wide = (135 / 256) ** 0.5 * (5 * sin(e) ** 2 - 1) * cos(e), 27 ** 0.5 / 2 * sin(e)
    return dict(zip("WXYZRSTUVKLMNOPQ", [
        0.5 ** 0.5 + 0 * a, cos(a) * cos(e), sin(a) * cos(e), sin(e),
        1.5 * sin(e) ** 2 - 0.5, cos(a) * sin(2 * e), sin(a) * sin(2 * e),
        cos(2 * a) * cos(e) ** 2, sin(2 * a) * cos(e) ** 2,
        sin(e) * (5 * sin(e) ** 2 - 3) / 2, tall * cos(a), tall * sin(a),
        wide * cos(2 * a) * cos(e) ** 2, wide * sin(2 * a) * cos(e) ** 2,
        cos(3 * a) * cos(e) ** 3, sin(3 * a) * cos(e) ** 3]))


def assert_proportional(found, expected, within):
    """But for one gain, which must be positive."""
    gain = np.sum(found * expected) / np.sum(found * found)
    error = np.abs(gain * found - expected).max()
    print(f"{error:.2g}")
    assert gain > 0 and error < within
