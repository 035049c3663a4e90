"""Room acoustics from the textbooks, to hold the product to; and measurements on responses."""
import itertools

import numpy as np
from scipy import signal, special

WALLS = ["left", "right", "front", "back", "floor", "ceiling"]
IMPULSE = 0.25


def speed_of_sound(celsius=20):
    return 331.3 * np.sqrt(1 + celsius / 273.15)


def iso_9613(hertz, celsius=20, humidity=50):
    """What air absorbs, in dB a metre."""
    kelvin = celsius + 273.15
    ratio = kelvin / 293.15
    vapour = humidity * 10 ** (-6.8346 * (273.16 / kelvin) ** 1.261 + 4.6151)
    oxygen = 24 + 40400 * vapour * (0.02 + vapour) / (0.391 + vapour)
    nitrogen = ratio ** -0.5 * (9 + 280 * vapour * np.exp(-4.17 * (ratio ** (-1 / 3) - 1)))
    square = np.asarray(hertz, float) ** 2
    return 8.686 * square * (1.84e-11 * ratio ** 0.5 + ratio ** -2.5 * (
        0.01275 * np.exp(-2239.1 / kelvin) / (oxygen + square / oxygen)
        + 0.1068 * np.exp(-3352 / kelvin) / (nitrogen + square / nitrogen)))


def image_sources(size, offset, source, order, absorption=(0.2,) * 6):
    """Yields (position, gain of the walls, mirror signs), by Allen and Berkley's formula."""
    size = np.asarray(size, float)
    corner = np.asarray(offset) - size / 2
    kept = dict(zip(WALLS, np.sqrt(1 - np.asarray(absorption))))
    for index in itertools.product(range(-order, order + 1), repeat=3):
        if sum(map(abs, index)) > order:
            continue
        signs = (-1.0) ** np.array(index)
        position = signs * (source - corner) + (index + (1 - signs) / 2) * size + corner
        gain = 1
        for i, pair in zip(index, [("left", "right"), ("back", "front"), ("floor", "ceiling")]):
            # The planes crossed on the way are numbered from the corner; odd ones are the far wall.
            for plane in range(min(i, 0) + 1, max(i, 0) + 1):
                gain = gain * kept[pair[plane % 2]]
        yield position, gain, signs


def room_settings(size, offset, absorption):
    walls = [f"/room/wall/{wall} {value}" for wall, value in zip(WALLS, absorption)]
    return ["/room/size {} {} {}".format(*size), "/room/offset {} {} {}".format(*offset), *walls]


def radiation(back, yaw, ray):
    facing = [np.sin(np.radians(yaw)), np.cos(np.radians(yaw)), 0]
    angle = np.degrees(np.arccos(np.dot(facing, ray) / np.linalg.norm(ray)))
    return (1 + (back - 1) * angle / 180) ** 2


def fit_arrivals(response, frames, rate=48000, up_to=8000):
    """The amplitudes and the true times of arrivals that are expected at `frames`.

    Each is fitted below `up_to` as an impulse and its derivative, so that arrivals may overlap.
    Also returns what is left unexplained, in dB.
    """
    hertz = np.fft.rfftfreq(len(response), 1 / rate)
    used = np.flatnonzero(hertz < up_to)
    used = np.sort(np.random.default_rng(1).permutation(used)[:3000])
    omega = 2 * np.pi * hertz[used, None] / rate
    impulses = np.exp(-1j * omega * np.asarray(frames))
    columns = np.c_[impulses, -1j * omega * impulses]
    spectrum = np.fft.rfft(response)[used]
    fit = np.linalg.lstsq(np.r_[columns.real, columns.imag], np.r_[spectrum.real, spectrum.imag],
                          rcond=None)[0]
    amplitudes, moments = fit.reshape(2, -1)
    left = np.linalg.norm(spectrum - columns @ fit) / np.linalg.norm(spectrum)
    return amplitudes, frames + moments / amplitudes, 20 * np.log10(left)


def assert_arrivals(response, frames, amplitudes, rate=48000):
    found, times, unexplained = fit_arrivals(response, np.array(frames), rate)
    time_error = np.abs(times - frames).max()
    level_error = np.abs(20 * np.log10(found / amplitudes)).max()
    print(f"{len(frames)} arrivals: {time_error:.3f} frames, {level_error:.3f} dB")
    assert time_error < 1 and level_error < 0.2 and unexplained < -40


def impulse(seconds=0.01, rate=48000):
    samples = np.zeros(round(seconds * rate))
    samples[0] = IMPULSE
    return samples


def respond(render, layout, *settings, seconds=None, rate=48000, **options):
    """The response to a unit impulse: for so many seconds, or until it has died away."""
    tail = () if seconds is None else ("--tail", seconds)
    output = render(impulse(rate=rate), layout, *settings, rate=rate, options=tail, **options)
    return output / IMPULSE


def octave(response, hertz, rate):
    sos = signal.butter(3, [hertz / 2 ** 0.5, hertz * 2 ** 0.5], "band", fs=rate, output="sos")
    return signal.sosfilt(sos, response, axis=0)


def decay_time(response, hertz, rate=48000):
    """T30 in an octave, by Schroeder's backward integration over all channels."""
    energy = (octave(response, hertz, rate) ** 2).sum(axis=1)
    remaining = np.cumsum(energy[::-1])[::-1]
    curve = 10 * np.log10(np.maximum(remaining / remaining[0], 1e-30))
    span = np.flatnonzero((curve <= -5) & (curve >= -35))
    return -60 / np.polyfit(span / rate, curve[span], 1)[0]


def echo_density(response, seconds, rate=48000):
    """Abel and Huang's normalised echo density in the 20 ms round that time."""
    window = np.hanning(round(0.02 * rate))
    window /= window.sum()
    part = response[round((seconds - 0.01) * rate):][:len(window)]
    deviation = np.sqrt(window @ part ** 2)
    return window @ (np.abs(part) > deviation) / special.erfc(0.5 ** 0.5)


def greatest_correlation(response):
    """Between any two channels."""
    matrix = np.corrcoef(response.T)
    return np.abs(matrix - np.eye(len(matrix))).max()


def pitch_track(samples, rate=48000, window=0.02):
    """The frequency of a tone, in each window."""
    edge = signal.windows.tukey(len(samples), 0.05)
    phase = np.unwrap(np.angle(signal.hilbert(samples * edge)))
    step = round(window * rate)
    return np.diff(phase[::step]) * rate / (2 * np.pi * step)


def faded_sine(seconds, frequency=500, level=0.25, rate=48000):
    """It sets in so softly that a room has nothing above it to echo."""
    time = np.arange(round(seconds * rate)) / rate
    fade = np.sin(np.minimum(time / 0.05, 1) * np.pi / 2) ** 4
    return level * fade * np.sin(2 * np.pi * frequency * time)
