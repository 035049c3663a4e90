"""`recinto layout`: its table, its warnings and its picture."""

from xml.etree import ElementTree

import pytest

from support.layout_files import YAML
from support.product import ROOT, recinto, set_options
from support.rigs import DOME, write_layout
from support.sound import noise

SVG = "{http://www.w3.org/2000/svg}"


def test_the_table_has_the_alignment_and_the_trims(tmp_path):
    (tmp_path / "a.yaml").write_text(YAML)
    rows = recinto("layout", tmp_path / "a.yaml", "--set", '/speaker/3/name "a\\x1b[2J"').stdout
    first, second, third = rows.splitlines()[1:4]
    assert first.split()[8:] == ["5.83", "-6.02", "Côté", "jardin", "to", "system:playback_3"]
    assert second.endswith("gain -6 dB  delay 2 ms") and third.endswith("a\\x1b[2J")


@pytest.mark.parametrize("layout, settings, warnings", [
    ("quad", [], []), ("cube", [], []), ("headphones", [], []),
    ("stereo", [], ["hole of 300 degrees, clockwise from speaker 2 to speaker 1"]),
    ("ring:6", ["/speaker/1/enable 0"], ["hole of 120 degrees, clockwise from speaker 6"]),
    ("quad", ["/speaker/5/aed 45 0 2"], ["speakers 2 and 5 are coincident"]),
    ("7.1.4", [], ["hole at azimuth 0 and elevation -90, with no speaker within 90"])])
def test_warnings(layout, settings, warnings):
    lines = recinto("layout", layout, *set_options(settings)).stderr.splitlines()
    assert len(lines) == len(warnings)
    assert all(words in line for words, line in zip(warnings, lines))


def test_the_least_distance_is_taken_and_aligned_like_any_other():
    rows = recinto("layout", "ring:12:0.01", "--set", "/speaker/1/aed 0 0 0.02").stdout.splitlines()
    assert [row.split()[-1] for row in rows[2:13]] == ["-6.02"] * 11
    assert "at the centre" in recinto("layout", "quad", "--set", "/speaker/1/aed 0 0 0.0099",
                                      status=1).stderr


def colour_at(picture, x, y):
    boxes = [box for box in picture.iter(f"{SVG}rect")
             if box.get("x") and box.get("fill") != "none"]
    box, = (box for box in boxes if 0 <= x - float(box.get("x")) < float(box.get("width"))
            and 0 <= y - float(box.get("y")) < float(box.get("height")))
    return box.get("fill")


def test_the_picture_shows_the_rig_and_where_it_fails(tmp_path):
    name = "a<b>&amp;.yaml"
    recinto("layout", write_layout(tmp_path, DOME, name), "--svg", tmp_path / "a.svg",
            "--set", "/ambisonic/order 5")
    picture = ElementTree.parse(tmp_path / "a.svg").getroot()
    texts = {text.text for text in picture.iter(f"{SVG}text")}
    assert {name, "25", "level", "direction error", "ambisonic: order 5, allrad, maxre"} <= texts
    assert len(list(picture.iter(f"{SVG}circle"))) == 9 * len(DOME)
    # Straight ahead in the Ambisonic maps, at elevations of 45 and -80 degrees.
    level, error, above, below = 231, 641, 815, 940
    assert colour_at(picture, level, above) == colour_at(picture, error, above) == "#f7f7f7"
    assert colour_at(picture, error, below) == "#b30000"


def test_the_example_venue_plays_from_all_of_its_loudspeakers(render):
    heard = render(noise(4800), ROOT / "examples" / "venue.csv", "/source/1/spread 100")
    assert heard.any(0).tolist() == [True] * 12 + [False] * 2 + [True] * 2
