"""Finds where sources are from the sound alone, and makes tones for them to follow."""
import numpy as np
from scipy.spatial.transform import Rotation

from support.sound import unit_vector

RATE = 48000
# Gains run half a tick behind the motion (dsp/core/curve.h).
LAG_FRAMES = 64
RADIUS = 0.01
# On the first-order bus a steady input then tells its direction, and its level its distance.
SURVEY = ("/ambisonic/order 1", "/source/*/method ambisonic", f"/source/*/radius {RADIUS}",
          "/source/*/air 0", "/source/*/follow/register/air 0", "/master/limiter 0")


def places_on(bus):
    """From frames of W, Y, Z, X, as AmbiX has them."""
    direction = np.stack([-bus[:, 1], bus[:, 3], bus[:, 2]], -1)
    return direction * RADIUS / bus[:, :1] ** 2


def locate(render, seconds, *settings, count=1, beside=None, rate=RATE, options=(), **more):
    """Returns (times, places) for each of the first sources, which take turns to have a frame.

    The sounds `beside` them go to the next sources, which are muted.
    """
    frames = round(seconds * rate)
    turns = np.tile(np.eye(count), (frames // count + 1, 1))[:frames]
    sound = turns if beside is None else np.c_[turns, beside[:frames]]
    mutes = [f"/source/{n + 1}/mute 1" for n in range(count, sound.shape[1])]
    bus = render(sound, None, *SURVEY, *mutes, *settings, rate=rate,
                 options=("--bus", "ambisonic", "--tail", 0, *options), **more)
    times = (np.arange(frames) - LAG_FRAMES) / rate
    # In the first ticks the gains have no past to follow.
    return [(times[n::count][384 // count:], places_on(bus[n::count])[384 // count:])
            for n in range(count)]


def at(track, moments):
    times, places = track
    return np.stack([np.interp(moments, times, axis) for axis in places.T], -1)


def polar(places):
    x, y, z = np.moveaxis(places, -1, 0)
    return (np.degrees(np.arctan2(x, y)), np.degrees(np.arctan2(z, np.hypot(x, y))),
            np.linalg.norm(places, axis=-1))


def from_polar(azimuth, elevation, distance):
    return unit_vector(np.asarray(azimuth, float), elevation) * np.asarray(distance)[..., None]


def turned(yaw, pitch, roll):
    angles = np.stack(np.broadcast_arrays(-np.asarray(yaw), pitch, roll), -1)
    return Rotation.from_euler("ZXY", angles, degrees=True)


def wrapped(degrees):
    return (degrees + 180) % 360 - 180


def hertz_of(key):
    return 440 * 2 ** ((np.asarray(key) - 69) / 12)


def tone(hertz, seconds=None, partials=(1, 0.5, 0.3, 0.2), level=0.1, rate=RATE):
    """`hertz` is one frequency, or one for each frame."""
    hertz = np.full(round(seconds * rate), hertz) if seconds else hertz
    phase = 2 * np.pi * np.cumsum(hertz) / rate
    sound = sum(amplitude * np.sin(n * phase + n * n) for n, amplitude in enumerate(partials, 1)
                if amplitude and n * hertz.max() < 0.45 * rate)
    return level * sound / np.sqrt(np.mean(sound ** 2))


def spectral_peaks(sound, floor_db, rate=RATE):
    """The frequencies and amplitudes of the peaks that come so near the highest."""
    window = np.blackman(len(sound))
    size = 8 * len(sound)
    spectrum = np.abs(np.fft.rfft(sound * window, size)) * 2 / window.sum()
    middle = spectrum[1:-1]
    found = 1 + np.flatnonzero((middle > spectrum[:-2]) & (middle >= spectrum[2:])
                               & (middle > spectrum.max() * 10 ** (floor_db / 20)))
    before, top, after = np.log(spectrum[found + [[-1], [0], [1]]])
    return (found + (before - after) / (2 * (before - 2 * top + after))) * rate / size, np.exp(top)


def cents(hertz, reference):
    return 1200 * np.log2(np.asarray(hertz) / reference)
