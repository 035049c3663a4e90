"""Signals, and measurements on them."""
import numpy as np
from scipy import fft, signal

THIRD_OCTAVES = 1000 * 2 ** (np.arange(-7, 13) / 3)  # 200 Hz to 16 kHz


def decibels(amplitude):
    return 20 * np.log10(np.maximum(np.abs(amplitude), 1e-15))


def largest_error(actual, expected):
    """For whole sounds, which pytest.approx() would compare and report one sample at a time."""
    assert actual.shape == expected.shape
    return np.abs(actual - expected).max()


def sine(seconds, frequency=500, level=0.25, rate=48000):
    return level * np.sin(2 * np.pi * frequency * np.arange(round(seconds * rate)) / rate + 1)


def noise(frames, channels=1, level=0.1):
    return np.random.default_rng(1).uniform(-level, level, (frames, channels)).astype(np.float32)


def band_levels(responses, rate, centres=THIRD_OCTAVES):
    """The mean power of the frequency response in each third octave, in dB. Time is last."""
    size = rate // 2
    power = np.abs(np.fft.rfft(responses, size)) ** 2
    hertz = np.fft.rfftfreq(size, 1 / rate)
    bands = [(hertz >= centre * 2 ** (-1 / 6)) & (hertz < centre * 2 ** (1 / 6))
             for centre in centres]
    return 10 * np.log10(np.stack([power[..., band].mean(-1) for band in bands], -1))


def interaural_delay(pair, rate):
    """How late the left ear is, in microseconds: the peak of the correlation below 1.5 kHz."""
    low = signal.sosfilt(signal.butter(4, 1500, fs=rate, output="sos"),
                         np.pad(pair, ((0, 0), (0, 1024))))
    correlation = signal.correlate(low[0], low[1])
    size = fft.next_fast_len(len(correlation), real=True)
    fine = signal.resample(np.pad(correlation, (0, size - len(correlation))), 32 * size)
    return (np.argmax(fine) / 32 - (low.shape[1] - 1)) / rate * 1e6


def click_level(output, rate=48000):
    """The highest sample above 4 kHz on any channel, in dB against the tone's peak."""
    count, beta = signal.kaiserord(120, 1000 / (rate / 2))
    taps = signal.firwin(count | 1, 3500, window=("kaiser", beta), pass_zero=False, fs=rate)
    body = output[round(0.05 * rate):]  # the tone's own onset is not under test
    # One channel at a time stays in the cache.
    peaks = [np.abs(signal.oaconvolve(channel, taps, mode="valid")).max() for channel in body.T]
    return decibels(np.max(peaks)) - decibels(np.abs(body).max())


def unit_vector(azimuth, elevation):
    azimuth, elevation = np.radians(azimuth), np.radians(elevation)
    return np.stack([np.cos(elevation) * np.sin(azimuth), np.cos(elevation) * np.cos(azimuth),
                     np.sin(elevation) + 0 * azimuth], -1)


def frequency_of(samples, rate):
    """Of the strongest tone, to a tenth of a hertz."""
    spectrum = np.abs(np.fft.rfft(samples * np.hanning(len(samples)), 10 * rate))
    return spectrum.argmax() / 10
