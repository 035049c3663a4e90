#!/usr/bin/python3
"""Writes the five made-up instruments of examples/quintet.yaml, as loops of 16 seconds."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

Array = NDArray[np.float64]

RATE = 48000
SECONDS = 16
# -14 dBFS
PEAK = 0.2
RELEASE_SECONDS = 0.04
FOLDER = Path(__file__).resolve().parents[2] / "examples" / "sounds"


@dataclass
class Instrument:
    partials: dict[float, float]  # the amplitude at each multiple of the pitch
    attack_seconds: float
    decay_seconds: float
    vibrato_cents: float
    notes: list[tuple[float, int, float, float]]  # start, MIDI key, length, loudness


def run_of(start: float, step: float, keys: list[int],
           loudness: float = 1) -> list[tuple[float, int, float, float]]:
    return [(start + step * count, key, 0.95 * step, loudness) for count, key in enumerate(keys)]


INSTRUMENTS = {
    # A chromatic scale, for the pitch-register spiral, and then a tune that dies away.
    "flute": Instrument({1: 1, 2: 0.35, 3: 0.15, 4: 0.06, 5: 0.03, 6: 0.02}, 0.03, np.inf, 12, [
        *run_of(0, 0.5, list(range(72, 85))), *run_of(7, 0.75, [79, 73, 78, 84], 0.6),
        *run_of(10.5, 1, [88, 82, 77], 0.25), *run_of(14, 1.5, [71], 0.08)]),
    # Quick notes that the harmoniser lets pass, and long ones that it takes up.
    "clarinet": Instrument({1: 1, 3: 0.6, 5: 0.35, 7: 0.2, 9: 0.1, 11: 0.05}, 0.02, np.inf, 0, [
        *run_of(0.5, 0.15, [55, 56, 59]), (0.95, 60, 2.5, 1), *run_of(4.5, 0.15, [66, 64, 61, 60]),
        (5.1, 57, 2.5, 0.8), *run_of(8.5, 0.15, [58, 62]), (8.8, 63, 2, 1), (12, 53, 3.4, 0.7)]),
    "violin": Instrument({n: 1 / n for n in range(1, 13)}, 0.2, np.inf, 20,
                         run_of(0, 3.95, [76, 78, 73, 81], 0.8)),
    "cello": Instrument({n: 1 / n for n in range(1, 25)}, 0.08, np.inf, 10,
                        run_of(0, 1.98, [36, 42, 43, 37, 48, 46, 40, 41])),
    # Short and sparse, so that echoes can be heard between its notes.
    "marimba": Instrument({1: 1, 3.9: 0.5, 9.2: 0.25}, 0.001, 0.07, 0, [
        (start, key, 0.5, 1) for start, key in
        [(0, 60), (2, 66), (2.5, 61), (5, 72), (7, 64), (7.25, 70), (10, 55), (12, 67), (14, 73)]]),
}


def note(instrument: Instrument, key: int, seconds: float) -> Array:
    time = np.arange(round(seconds * RATE)) / RATE
    cents = instrument.vibrato_cents * np.minimum(time, 1) * np.sin(2 * np.pi * 5.5 * time)
    phase = 2 * np.pi * np.cumsum(440 * 2 ** ((key - 69) / 12 + cents / 1200)) / RATE
    tone = np.zeros(len(time))
    for multiple, amplitude in instrument.partials.items():
        fading = np.exp(-time * np.sqrt(multiple) / instrument.decay_seconds)
        tone += amplitude * fading * np.sin(multiple * phase)
    edges = np.minimum(time / instrument.attack_seconds, (seconds - time) / RELEASE_SECONDS)
    shaped: Array = tone * np.sin(np.pi / 2 * np.minimum(edges, 1)) ** 2
    return shaped


def part(instrument: Instrument) -> Array:
    sound = np.zeros(SECONDS * RATE)
    for start, key, seconds, loudness in instrument.notes:
        tone = loudness * note(instrument, key, seconds)
        sound[round(start * RATE):][:len(tone)] += tone
    sound *= PEAK / np.abs(sound).max()
    return sound


if __name__ == "__main__":
    for name, each in INSTRUMENTS.items():
        soundfile.write(FOLDER / f"{name}.ogg", part(each), RATE)
