"""`recinto room`, the room in show files, bad responses, and the example shows."""
import itertools
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import soundfile
import yaml

from support.product import ROOT, recinto, set_options, write_sound
from support.rooms import WALLS, image_sources, speed_of_sound
from support.sound import noise

SIZE = np.array([7, 4, 2.3])
SMALL = ["/room/size 7 4 2.3", "/room/offset 0.5 -0.2 -0.05", "/source/1/xyz 2 0.8 0.3"]


def room(*settings, options=()):
    return recinto("room", *set_options(settings), *options).stdout


def times(report, name):
    return [float(word) for word in re.search(rf"^  {name}  (.*)", report, re.M)[1].split()]


def table(report, heading):
    rows = report.split(heading)[1].split("\n\n")[0].splitlines()[2:]
    return [row.split() for row in rows if not row.startswith(("  /", "  The"))]


def test_the_times_of_an_even_room():
    report = room(*SMALL)
    assert times(report, "Sabine") == [0.486] * 3
    for name in ("Eyring", "Millington", "Fitzroy", "Kuttruff"):
        assert times(report, name) == [0.436] * 3


def test_the_times_of_an_uneven_one():
    alpha = np.array([0.05, 0.1, 0.3, 0.2, 0.7, 0.15])
    report = room(*SMALL,
                  *[f"/room/wall/{wall} 0.2 {value} 0.2" for wall, value in zip(WALLS, alpha)])
    areas = np.repeat(SIZE.prod() / SIZE, 2)
    whole, top = areas.sum(), 0.161 * SIZE.prod()
    mean, kept = areas @ alpha / whole, 1 - alpha
    unevenness = (kept * (kept - 1 + mean)) @ areas ** 2
    correction = np.log(1 + unevenness / ((kept @ areas) ** 2 - kept ** 2 @ areas ** 2))
    by_pairs = 2 * areas[::2] / -np.log(kept.reshape(3, 2).mean(axis=1))
    expected = {
        "Sabine": top / whole / mean,
        "Eyring": top / -whole / np.log(1 - mean),
        "Millington": top / -(areas @ np.log(kept)),
        "Fitzroy": top / whole ** 2 * by_pairs.sum(),
        "Kuttruff": top / whole / (correction - np.log(1 - mean)),
    }
    for name, seconds in expected.items():
        assert times(report, name)[1] == pytest.approx(seconds, abs=0.0006)


@pytest.mark.parametrize(
    "settings",
    [["/room/absorption 0"], ["/room/absorption 1"], ["/room/absorption 1", "/room/wall/floor 0"],
     ["/source/1/mute 1"], ["/source/1/xyz 0 0 0"], ["/source/1/dist 99"], ["/source/1/back 0"]])
def test_the_extremes_are_put_in_words(settings, tmp_path):
    report = room(*settings, "/reverb/type fdn", options=("--svg", tmp_path / "room.svg"))
    assert not re.search(r"nan|inf\b|-\d+\.\d{3}", report + (tmp_path / "room.svg").read_text())


def test_the_lowest_modes():
    expected = sorted(speed_of_sound() / 2 * np.linalg.norm(waves / SIZE)
                      for waves in itertools.product(range(9), repeat=3))
    rows = table(room(*SMALL), "Lowest modes")
    assert [float(row[0]) for row in rows] == pytest.approx(expected[1:11], abs=0.006)
    assert rows[0][1:] == ["1", "0", "0", "axial"]


def test_the_arrivals():
    rows = table(room(*SMALL, "/room/order 3", "/source/1/air 0"), "Early arrivals")
    expected = sorted((np.linalg.norm(position), gain) for position, gain, _ in
                      image_sources(SIZE, [0.5, -0.2, -0.05], np.array([2, 0.8, 0.3]), 3))
    metres, gains = np.array(expected).T
    assert [float(row[0]) for row in rows] == pytest.approx(1000 * metres / speed_of_sound(),
                                                            abs=0.006)
    levels = sorted(float(row[3]) for row in rows)
    assert levels == pytest.approx(sorted(20 * np.log10(gains / metres)), abs=0.06)
    assert [row[6:] for row in rows[:2]] == [["direct"], ["ceiling"]]


def test_the_measured_decay_and_its_picture(tmp_path):
    report = room("/reverb/type fdn", "/reverb/t60 3", "/reverb/low 1.3", "/room/order 2",
                  "/layout quad", options=("--svg", tmp_path / "room.svg", "--source", 2))
    assert times(report, "measured, with fdn") == pytest.approx([3.9, 3, 1.5], rel=0.05)
    picture = ElementTree.parse(tmp_path / "room.svg")
    assert len(picture.findall("{*}circle")) == 25 and len(picture.findall("{*}polyline")) == 3


@pytest.mark.parametrize("arguments, status, words", [
    (["--source", 17], 1, "no source 17"), (["--svg", "/no/such/folder/a.svg"], 1, "a.svg"),
    (["--set", "/room/size 341 5 5"], 1, "0.5 to 340 m"), (["--svg"], 2, "--svg")])
def test_a_wrong_call(arguments, status, words):
    assert words in recinto("room", *arguments, status=status).stderr


def test_a_wall_overrides_absorption_wherever_it_stands(tmp_path):
    (tmp_path / "show.yaml").write_text("room: {wall: {floor: [0.1, 0.2, 0.3]}, absorption: 0.5}")
    printed = recinto("check", tmp_path / "show.yaml").stdout
    walls = yaml.safe_load(printed)["room"]["wall"]
    assert walls["floor"] == [0.1, 0.2, 0.3] and walls["left"] == [0.5] * 3
    (tmp_path / "again.yaml").write_text(printed)
    assert recinto("check", tmp_path / "again.yaml").stdout == printed


def test_two_values_for_a_wall_are_a_glide_but_not_in_a_show(tmp_path):
    recinto("check", "--set", "/room/absorption 0.5 3", "--set", "/room/wall/left 0.1 0.2 0.3 3")
    (tmp_path / "show.yaml").write_text("room: {absorption: [0.5, 0.3]}")
    assert "one value, or low mid high" in recinto("check", tmp_path / "show.yaml", status=1).stderr


BAD_RESPONSES = {
    "not a sound file": lambda path: path.write_text("hello"),
    "damaged or cut short": lambda path: path.write_bytes(b""),
    "holds no sound": lambda path: write_sound(path, []),
    "only silence": lambda path: write_sound(path, np.zeros(100)),
    "NaN": lambda path: write_sound(path, [1, np.nan, 0]),
    "infinity": lambda path: write_sound(path, [1, np.inf, 0], 44100),
    "too long, at 60.001 s": lambda path: soundfile.write(path, np.full(480008, 0.1), 8000),
    "the end of the sound is missing":
        lambda path: path.write_bytes(write_sound(path, noise(999)).read_bytes()[:999]),
    "has 3 channels": lambda path: write_sound(path, noise(100, 3)),
    "cannot open": lambda path: None,
}


@pytest.mark.parametrize("reason", BAD_RESPONSES)
def test_a_bad_response_is_refused_with_its_place_and_cause(tmp_path, reason):
    BAD_RESPONSES[reason](tmp_path / "hall.wav")
    (tmp_path / "a.yaml").write_text("reverb:\n  type: convolution\n  file: hall.wav\n")
    (tmp_path / "a.score").write_text("0 /reverb/type convolution\n\n90 /reverb/file hall.wav\n")
    for arguments, place in [(["a.yaml"], "a.yaml:3"), (["--score", "a.score"], "a.score:3")]:
        message = recinto("check", *arguments, status=1, cwd=tmp_path).stderr
        assert place in message and "hall.wav" in message and reason in message


def test_convolution_needs_a_file_at_the_start(tmp_path):
    (tmp_path / "a.yaml").write_text("layout: quad\nreverb: {type: convolution}")
    assert re.search("a.yaml:2.*/reverb/file",
                     recinto("check", tmp_path / "a.yaml", status=1).stderr)


@pytest.mark.parametrize("layout", [None, "headphones"])
@pytest.mark.parametrize("name, sources, outputs", [("chowning", 3, 4), ("octophonic-hall", 6, 8)])
def test_the_examples_fill_every_loudspeaker_and_ring_on(render, name, sources, outputs, layout):
    show = ROOT / "examples" / f"{name}.yaml"
    score = ["--score", show.with_suffix(".score")] if show.with_suffix(".score").exists() else []
    output = render(noise(15 * 48000 if score else 48000, sources), layout, options=[show, *score])
    assert output.shape[1] == (2 if layout else outputs)
    assert output.std(axis=0).min() > 0.1 * output.std(axis=0).max()
    assert len(output) > (16 if score else 2) * 48000
    assert np.abs(output).max() < 0.9
