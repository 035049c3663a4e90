"""Seeded random changes of all that composes, with the ends of every range."""
import re

import numpy as np
import pytest

from support import storm
from support.motion import tone
from support.sound import noise

COMPOSING = r"/(group|source/N/(path|arm|follow|fx|input|aed))"


def values_for(address, arguments, random):
    """All within their ranges, since a score takes no others."""
    words = storm.words_for(address, arguments, random)
    return words or [random.choice([low, high, np.clip(random.integers(-2, 5), low, high)])
                     for low, high in storm.ranges_of(arguments)]


def score_lines(seed, seconds):
    rows = [row for row in storm.rows() if re.match(COMPOSING, row[0])
            and not re.search("Reading|OSC only|/file", " ".join(row))]
    random = np.random.default_rng(seed)
    for moment in np.sort(random.uniform(-1, seconds, 1500)):
        address, arguments, meaning = storm.pick(rows, random)
        numbered = address.replace("/N/", f"/{random.integers(storm.SOURCES) + 1}/")
        glides = "Glides" in meaning and random.random() < 0.3
        glide = ["in 0.05" if address.endswith("sources") else 0.05] * glides
        yield " ".join(map(str, [max(moment, 0), numbered, *values_for(address, arguments, random),
                                 *glide]))


@pytest.mark.parametrize("seed, rate, layout", [(1, 48000, "cube"), (2, 8000, "quad"),
                                                (3, 192000, "stereo")])
def test_it_stays_bounded_and_the_period_changes_only_the_rounding(render, seed, rate, layout):
    sounds = np.c_[tone(220, 1.5, rate=rate), tone(700, 1.5, rate=rate), noise(3 * rate // 2, 2)]
    score = list(score_lines(seed, 1.5))
    heard = [render(sounds, layout, "/master/limiter 0", "/source/1/doppler 1", "/room/order 1",
                    score=score, rate=rate,
                    options=("--sources", storm.SOURCES, "--tail", 0, "--period", period))
             for period in (128, 45)]
    assert 0.01 < np.abs(heard[0]).max() < 4
    assert np.abs(heard[0] - heard[1]).max() < 1e-3
