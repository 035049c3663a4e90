"""Show files, scores and --set, through `recinto check`."""
import numpy as np
import pytest
import yaml

from support.product import ROOT, recinto, set_options

SAMPLE_SHOW = ROOT / "tests" / "formats" / "show-1" / "show.yaml"
SAMPLE_SCORE = ROOT / "tests" / "formats" / "score-1" / "piece.score"


def scene(*arguments, **options):
    return yaml.safe_load(recinto("check", *arguments, **options).stdout)


def scene_of(tmp_path, text, *arguments):
    (tmp_path / "show.yaml").write_text(text)
    return scene(tmp_path / "show.yaml", *arguments)


def holds(whole, part):
    """True if `whole` has all that `part` has; later releases may add keys."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], part[key]) for key in part)
    return whole == part


def test_the_defaults():
    assert holds(scene(), {
        "version": 1, "sources": 16, "layout": "stereo", "smoothing": 0.02,
        "binaural": {"hrtf": "kemar", "eq": "diffuse"},
        "master": {"gain": 0, "mute": 0, "dim": 0, "limiter": 1, "ceiling": -0.1},
        "source": {16: {"aed": [0, 0, 1], "gain": 0, "method": "auto", "radius": 1, "rolloff": 1}}})


def test_a_version_1_show_opens_whole():
    assert holds(scene(SAMPLE_SHOW), {
        "sources": 3, "layout": "quad", "smoothing": 0.05,
        "listener": {"xyz": [0.5, -1, 0], "ypr": [10, -5, 2]},
        "binaural": {"hrtf": "kemar", "eq": "none"},
        "master": {"gain": -3, "mute": 0, "dim": 1, "limiter": 1, "ceiling": -1},
        "speaker": {1: {"aed": [-45, 0, 2], "out": 1}, 2: {"xyz": [2, 2.5, 0.5], "out": 7},
                    5: {"aed": [0, 0, 3], "out": 5, "sub": 1}},
        "source": {
            1: {"name": "flûte à bec", "aed": [-30, 10, 3], "gain": -6, "spread": 25, "radius": 2,
                "solo": 1, "rolloff": 1.5},
            2: {"name": "tape", "xyz": [1, 2, 3], "method": "direct", "speaker": 5, "mute": 1},
            3: {"aed": [90, -10, 4], "method": "vbap", "rolloff": 1.5}}})


def test_a_version_1_score_plays(render):
    output = render(np.full(48000, 0.5), "quad", options=("--score", SAMPLE_SCORE))
    assert 2 * output[[4800, 14400, 24000, 33600, 47000], :2] == pytest.approx(
        np.array([[1, 0], [0.707, 0.707], [0, 1], [0, 0.1], [0, 0]]), abs=0.02)


@pytest.mark.parametrize("arguments", [
    [SAMPLE_SHOW], [ROOT / "examples" / "hall.yaml"], ["--layout", "5.1", "--sources", "1024"],
    ["--layout", ROOT / "examples" / "hall.yaml"], ["--layout", ROOT / "examples" / "venue.csv"],
    [SAMPLE_SHOW.with_name("rig.yaml")], [SAMPLE_SHOW.with_name("ears.yaml")],
    set_options(["/listener/quat 0.3 0.1 0.2 0.9", "/source/1/azim 33", "/source/1/z 0.1"])])
def test_what_check_prints_loads_to_the_same_scene(tmp_path, arguments):
    printed = recinto("check", *arguments).stdout
    (tmp_path / "again.yaml").write_text(printed)
    assert recinto("check", tmp_path / "again.yaml").stdout == printed


@pytest.mark.parametrize("name", [
    "no", "007", "null", "a: b # c", 'say "hi" \\', "<b>&amp;", "%s%n",
    "two\nlines\x1b[2J", "声" * 128])
def test_a_name_stays_text(tmp_path, name):
    assert scene_of(tmp_path, yaml.safe_dump({"source": {1: {"name": name}}}))["source"][1][
        "name"] == name


def test_the_order_of_effect(tmp_path):
    show = ("source: {2: {gain: -2}, '*': {gain: -1}}\nspeaker: {1: {out: 9}}\n"
            "layout: quad\nsources: 2\n")
    assert holds(scene_of(tmp_path, show), {"speaker": {1: {"out": 9}, 4: {"out": 4}}})
    result = scene_of(tmp_path, show, "--set", "/source/1/gain -5", "--set", "/source/1/gain -7",
                      "--layout", "cube", "--sources", "3")
    assert [result["source"][n]["gain"] for n in result["source"]] == [-7, -2, -1]
    assert result["layout"] == "cube" and "speaker" not in result


def test_speakers_with_no_layout_are_the_whole_rig(tmp_path):
    result = scene_of(tmp_path, "speaker:\n  - aed: [0, 0, 1]\n")
    assert list(result["speaker"]) == [1] and "layout" not in result


def test_anchors_and_merge_keys(tmp_path):
    result = scene_of(tmp_path, "source:\n  1: &far {dist: 9, gain: -3}\n  2: {gain: 1, <<: *far}")
    assert holds(result, {"source": {2: {"aed": [0, 0, 9], "gain": 1}}})


def test_file_names_are_relative_to_the_show(tmp_path):
    (tmp_path / "venue").mkdir()
    (tmp_path / "venue" / "rig.yaml").write_text("layout: ring:5")
    assert scene_of(tmp_path, "layout: venue/rig.yaml")["layout"] == \
        str(tmp_path / "venue" / "rig.yaml")


def test_an_empty_show_earns_a_warning(tmp_path):
    (tmp_path / "show.yaml").write_text("\n")
    assert "show.yaml is empty" in recinto("check", tmp_path / "show.yaml").stderr


SAVED_AS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian, unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("  ", "\t").replace(": ", ":\t").encode(),
    "no-break spaces": lambda text: text.replace("  ", "\u00a0" * 2).replace(": ", ":\u00a0")
    .encode(),
    "blank rows": lambda text: ("\n \n" + text.replace("\n", " \n\t\n").rstrip()).encode(),
    "capitals": lambda text: text.upper().replace("FLÛTE À BEC", "flûte à bec")
    .replace("TAPE", "tape").replace("FIRST VIOLIN", "first violin").encode(),
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_files_as_people_save_them(render, tmp_path, how):
    (tmp_path / "show.yaml").write_bytes(SAVED_AS[how](SAMPLE_SHOW.read_text()))
    (tmp_path / "a.score").write_bytes(SAVED_AS[how](SAMPLE_SCORE.read_text()))
    assert scene(tmp_path / "show.yaml") == scene(SAMPLE_SHOW)
    saved, clean = [render(np.ones(8000), "quad", rate=8000, options=("--score", path))
                    for path in (tmp_path / "a.score", SAMPLE_SCORE)]
    assert np.array_equal(saved, clean)


def test_the_sample_of_a_room_loads_whole():
    path = SAMPLE_SHOW.with_name("room.yaml")
    assert holds(scene(path), yaml.safe_load(path.read_text()))


def test_a_version_1_show_for_the_ears_opens_whole():
    opened = scene(SAMPLE_SHOW.with_name("ears.yaml"))
    written = yaml.safe_load(SAMPLE_SHOW.with_name("ears.yaml").read_text())
    del written["bed"]
    written["headphones"]["eq"] = str(SAMPLE_SHOW.with_name("ears.txt"))
    assert holds(opened, written)
    assert holds(opened["source"], {1: {"ear": "left"}, 2: {"ear": "right", "upmix": "none"},
                                    4: {"upmix": "right", "aed": [30, 0, 1]}})


def test_a_version_1_rig_opens_whole():
    opened = scene(SAMPLE_SHOW.with_name("rig.yaml"))
    written = yaml.safe_load(SAMPLE_SHOW.with_name("rig.yaml").read_text())
    del written["bed"]
    assert holds(opened, written)
    assert holds(opened["source"], {2: {"aed": [30, 0, 1]}, 6: {"lfe": 1}, 8: {"aed": [110, 0, 1]}})
