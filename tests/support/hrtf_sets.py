"""Heads from equations, rooms from noise, and the files and folders that people keep them in."""
import numpy as np
import soundfile
from scipy import signal, special

from support.sofa import KEMAR_RATE, kemar, kemar_at

SOUND_SPEED = 343.2
RADIUS = 0.0875


def sphere(hertz, distance, degrees, radius=RADIUS):
    """Duda and Martens (1998), with scipy's Bessel functions. A delay is a negative phase."""
    mu, rho = 2 * np.pi * np.atleast_1d(hertz) * radius / SOUND_SPEED, distance / radius
    m = np.arange(int(mu.max()) + 30)[:, None]

    def hankel(x, slope=False):
        return special.spherical_jn(m, x, slope) + 1j * special.spherical_yn(m, x, slope)

    terms = (2 * m + 1) * special.eval_legendre(m, np.cos(np.radians(degrees)))
    series = (terms * hankel(mu * rho) / hankel(mu, True)).sum(0)
    return np.conj(-rho / mu * np.exp(-1j * mu * rho) * series)


def pinna_delays(azimuth, elevation):
    """In frames at 44.1 kHz."""
    swing, least, rate = np.array([[1, 5, 5, 5, 5], [2, 4, 7, 11, 13], [1, 0.5, 0.5, 0.5, 0.5]])
    return swing * np.cos(np.radians(azimuth / 2)) * np.sin(np.radians(rate * (90 - elevation))) \
        + least


def structural(hertz, azimuth, elevation, rate, radius=RADIUS):
    """Brown and Duda (1998), for the right ear."""
    def late(seconds):
        return np.exp(-2j * np.pi * np.multiply.outer(hertz, seconds))

    angle = np.arccos(np.sin(np.radians(azimuth)) * np.cos(np.radians(elevation)))
    w, alpha = SOUND_SPEED / radius, 1.05 + 0.95 * np.cos(1.2 * angle)
    shadow = signal.freqz([w + alpha * rate, w - alpha * rate], [w + rate, w - rate], hertz,
                          fs=rate)[1]
    delay = (1 - np.cos(angle) if angle < np.pi / 2 else 1 + angle - np.pi / 2) / w
    slant = (elevation - 80) * 180 / (180 + azimuth)
    shoulder = 0.0012 * (180 - azimuth) / 180 * max(0, 1 - 0.00004 * slant ** 2)
    pinna = 1 + late(pinna_delays(azimuth, elevation) / 44100) @ [0.5, -1, 0.5, -0.25, 0.25]
    return shadow * late(delay) * (1 + 0.25 * late(shoulder)) * pinna


def response_at(responses, hertz, rate=48000):
    """The complex gains at those frequencies. Time is last."""
    frames = np.arange(np.shape(responses)[-1])
    return responses @ np.exp(-2j * np.pi * np.outer(frames, hertz) / rate)


def room_responses(azimuths, seconds=0.4):
    """KEMAR's direct sound 3 ms in, and then a decay of its own for each direction and ear."""
    time = np.arange(round(seconds * KEMAR_RATE)) / KEMAR_RATE
    decay = 0.03 * 1000 ** (-time / seconds) * (time > 0.008)
    responses = np.random.default_rng(3).normal(size=(len(azimuths), 2, len(time))) * decay
    responses[..., 132:644] += [kemar_at(azimuth) for azimuth in azimuths]
    return [[-azimuth, 0, 2] for azimuth in azimuths], responses


def thin_kemar():
    """(azimuth, elevation, pair) for a few directions of whole degrees, clockwise."""
    return [(round(-azimuth % 360), round(elevation), pair / 2)
            for (azimuth, elevation, _), pair in zip(*kemar())
            if round(elevation) in (-30, 0, 30, 60, 90) and round(azimuth, 2) % 30 == 0]


def write_mit_file(path, samples):
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix.lower() == ".dat":
        path.write_bytes(np.round(samples * 32768).astype(">i2").tobytes())
    else:
        soundfile.write(path, samples, KEMAR_RATE, subtype="PCM_16", format="WAV")


def write_mit_compact(folder, ending="wav"):
    for azimuth, elevation, pair in thin_kemar():
        if azimuth <= 180:
            write_mit_file(folder / f"elev{elevation}/H{elevation}e{azimuth:03}a.{ending}",
                           pair[:, 20:148].T)
    return folder


def write_mit_full(folder, ending="wav"):
    for azimuth, elevation, pair in thin_kemar():
        for ear, response in zip("LR", pair):
            write_mit_file(folder / f"elev{elevation}/{ear}{elevation}e{azimuth:03}a.{ending}",
                           response)
    return folder


def write_pku(folder, sense=1):
    """At 1 m; at 20 cm the left ear is turned down by 12 dB."""
    for azimuth, elevation, pair in thin_kemar():
        resampled = signal.resample(np.pad(pair, ((0, 0), (0, 177))), 1024, axis=1) * 689 / 1024
        for centimetres, gains in [(100, [[1], [1]]), (20, [[0.25], [1]])]:
            path = folder / f"dist{centimetres}/elev{elevation}"
            path.mkdir(parents=True, exist_ok=True)
            name = f"azi{sense * azimuth % 360}_elev{elevation}_dist{centimetres}.dat"
            (path / name).write_bytes((resampled * gains).astype("<f8").tobytes())
    return folder


def write_ssr(path):
    channels = np.concatenate([kemar_at(-step) / 2 for step in range(0, 360, 10)])
    soundfile.write(path, channels.T, KEMAR_RATE, subtype="PCM_24", format="WAV")
    return path
