"""Seeded random changes of all that composes, with the ends of every range."""
import re

import numpy as np
import pytest

from support.motion import tone
from support.product import recinto
from support.sound import noise

SOURCES = 4
SPECIAL = {
    "points": ["0 0 1 0", "0 -10000 0 0 0.000001 10000 0 0", "0 0 1 0 1 9 9 9 2 0 1 0", "none"],
    "zone": ["-10000 10000 -10000 10000 -10000 10000", "0 0 0 0 0 0", "-90 90 0 10 1 2"],
    "chain": ["grains harmony transpose comb ring", "ring comb transpose harmony grains", "none"],
    "set": ["3-1", "4-Z29"], "frequencies": ["20 5000", "none", "440"],
    "voices": ["1 2 3", "4 4", "none"], "sources": ["1 2", "4 3 2 1", "none"],
    "input": range(SOURCES + 1),
}


def values_for(address, arguments, random):
    """From the reference's own description of the arguments."""
    if address.split("/")[-1] in SPECIAL:
        return [random.choice(SPECIAL[address.split("/")[-1]])]
    ranges = re.findall(r"(-?[\d.e+]+) to (-?[\d.e+]+)|(?:^|\()degrees", arguments)
    if not ranges:
        return [random.choice(re.split(", | or ", arguments))]
    ends = [(float(low or -180), float(high or 180)) for low, high in ranges]
    return [random.choice([low, high, np.clip(random.integers(-2, 5), low, high)])
            for low, high in ends]


def storm(seed, seconds):
    rows = [line.split(" | ") for line in recinto("reference").stdout.splitlines()
            if re.match(r"\| `/(group|source/N/(path|arm|follow|fx|input|aed))", line)
            and not re.search("Reading|OSC only|/file", line)]
    random = np.random.default_rng(seed)
    for moment in np.sort(random.uniform(-1, seconds, 1500)):
        address, arguments, _, meaning = rows[random.integers(len(rows))]
        address = address.strip("| `").replace("/N/", f"/{random.integers(SOURCES) + 1}/")
        glides = "Glides" in meaning and random.random() < 0.3
        glide = ["in 0.05" if address.endswith("sources") else 0.05] * glides
        yield " ".join(map(str, [max(moment, 0), address, *values_for(address, arguments, random),
                                 *glide]))


@pytest.mark.parametrize("seed, rate, layout", [(1, 48000, "cube"), (2, 8000, "quad"),
                                                (3, 192000, "stereo")])
def test_it_stays_bounded_and_the_period_changes_only_the_rounding(render, seed, rate, layout):
    sounds = np.c_[tone(220, 1.5, rate=rate), tone(700, 1.5, rate=rate), noise(3 * rate // 2, 2)]
    score = list(storm(seed, 1.5))
    heard = [render(sounds, layout, "/master/limiter 0", "/source/1/doppler 1", "/room/order 1",
                    score=score, rate=rate,
                    options=("--sources", SOURCES, "--tail", 0, "--period", period))
             for period in (128, 45)]
    assert 0.01 < np.abs(heard[0]).max() < 4
    assert np.abs(heard[0] - heard[1]).max() < 1e-3
