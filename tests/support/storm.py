"""Seeded random messages for every address of the table, made from the reference's own words."""
import re

import numpy as np

from support import layout_files
from support.hrtf_sets import room_responses
from support.product import recinto, write_sound
from support.sofa import write_sofa
from support.sound import noise

SOURCES = 4
EXTREMES = [0.0, 1e-30, -1e-30, 3e38, -3e38, np.inf, -np.inf, np.nan]
GLIDE_SECONDS = [0.0, 1e-9, 0.01, 0.3, 86400.0]
NAMES = ["a", "%s <b> é"]
# By the end of the address: what has no range in the reference, or needs more than a range.
WORDS = {
    "/layout": ["quad", "5.1", "cube", "headphones", "line:5:0.01:0.02", "ring:4:10000", "ring:1"],
    "name": NAMES, "colour": ["#ff8800"], "port": ["nobody:home"],
    "/source/N/file": ["tape.wav"], "/bed": ["1 stereo", "2 binaural", "1 upmix", "1 quad"],
    "/speaker/N/fir": ["filter.wav"], "/speaker/N/out": range(1, 11),
    "/ambisonic/file": ["square.ambdec"], "/reverb/file": ["hall.wav", "filter.wav"],
    "/binaural/hrtf": ["structural", "ring.wav", "room.sofa"], "/headphones/eq": ["eq.txt"],
    "path/file": ["path.csv"], "path/record/start": ["moves"],
    "points": ["0 0 1 0", "0 -10000 0 0 0.000001 10000 0 0", "0 0 1 0 1 9 9 9 2 0 1 0", "none"],
    "zone": ["-10000 10000 -10000 10000 -10000 10000", "0 0 0 0 0 0", "-90 90 0 10 1 2"],
    "chain": ["grains harmony transpose comb ring", "ring comb transpose harmony grains", "none"],
    "set": ["3-1", "4-Z29"], "frequencies": ["20 5000", "none", "440"],
    "voices": ["1 2 3", "4 4", "none"], "/group/N/sources": ["1 2", "4 3 2 1", "none"],
    "input": range(SOURCES + 1), "/cue/go": ["1", "dark"],
    "/scene/save": ["kept"], "/scene/recall": ["kept", "other 0.1"],
    "/record/start": ["inputs", "outputs", "headphones", "ambisonic"], "/record/stop": ["outputs"],
    "/score/play": ["piece"], "/score/record": ["taken"],
    # Any other number would be someone else's port.
    "/reply": ["0"], "/subscribe": ["0"], "/unsubscribe": ["0"],
}


def write_files(folder):
    write_sound(folder / "tape.wav", noise(3000, level=2), 22050)
    write_sound(folder / "filter.wav", noise(60), 16000)
    write_sound(folder / "hall.wav", noise(9000))
    write_sound(folder / "ring.wav", noise(16, 8) + np.eye(16, 1))
    write_sofa(folder / "room.sofa", *room_responses([0, 120, -120], seconds=0.1))
    (folder / "square.ambdec").write_text(layout_files.AMBDEC)
    (folder / "path.csv").write_text("time,x,y,z\n0,-1,0,0\n0.3,0,900,0\n")
    (folder / "eq.txt").write_text("Filter 1: ON PK Fc 900 Hz Gain 20 dB Q 1\n")
    (folder / "other.yaml").write_text("room: {order: 1}\nsource: {1: {aed: [90, 0, 0]}}\n")
    (folder / "piece.score").write_text("0 /source/1/gain 24\n0.1 /source/2/dist 0 0.1\n")


def rows():
    """The address, the arguments and the meaning of each."""
    cells = [line.strip("| ").split(" | ") for line in recinto("reference").stdout.splitlines()
             if line.startswith("| `/")]
    return [(row[0].strip("`"), row[1], row[-1]) for row in cells]


def pick(choices, random):
    return choices[random.integers(len(choices))]


def number_for(low, high, random):
    """Mostly one that leaves something to hear."""
    ordinary = np.clip(random.normal(0.5, 2), low, high)
    return float(pick([low, high, pick(EXTREMES, random), random.uniform(low, high),
                       *[ordinary] * 4], random))


def ranges_of(arguments):
    ranges = re.findall(r"(-?[\d.e+]+) to (-?[\d.e+]+)|(?:^|\()degrees", arguments)
    return [(float(low or -180), float(high or 180)) for low, high in ranges]


def words_for(address, arguments, random):
    """None for an address that takes just numbers in ranges."""
    for ending, choices in WORDS.items():
        if address.endswith("/" + ending.lstrip("/")):
            return str(pick(choices, random)).split()
    return None if ranges_of(arguments) else [pick(re.split(", | or ", arguments), random)]


def values_for(address, arguments, meaning, random):
    if "Reading" in meaning or arguments == "no arguments":
        return []
    if words := words_for(address, arguments, random):
        return words
    glide = [pick(GLIDE_SECONDS, random)] * ("Glides" in meaning and random.random() < 0.3)
    return [number_for(low, high, random) for low, high in ranges_of(arguments)] + glide


def messages(table, random):
    """One for each of those rows, in a random order."""
    for index in random.permutation(len(table)):
        address, arguments, meaning = table[index]
        number = pick([*range(1, SOURCES + 1), *["*"] * ("OSC only" not in meaning)], random)
        yield [re.sub(r"/N\b", f"/{number}", address),
               *values_for(address, arguments, meaning, random)]
